import { Head } from "@atoll/core";
import { DataGrid, grid, sheet } from "@atoll/core/grid";

export const STOCK = {
  columns: [
    { key: "item", label: "Item", type: "text" },
    { key: "price", label: "Price", type: "number" },
    { key: "kind", label: "Kind", type: "choice", choices: ["Drink", "Food"] },
    { key: "due", label: "Due", type: "date" },
    { key: "sold", label: "Sold", type: "boolean" },
  ],
  rows: [
    ["Tea", 4.5, "Drink", "2026-03-01", true],
    ["Rice", 2, "Food", "2026-01-15", false],
    ["Milk", 1.25, "Drink", null, false],
    ["Salt", 2, "Food", "2026-02-10", true],
  ],
};

/** A page with a grid on a sheet. `source` may wrap the sheet, and `beside` renders more with the handle. */
export function stockPage({ initial = STOCK, source = (rows) => rows, beside, ...props } = {}) {
  return async () => {
    const stock = grid("stock", source(await sheet("stock", { initial })));
    return (
      <main style="height:600px">
        <Head>
          <title>Stock</title>
        </Head>
        <h1 class="sr-only">Stock</h1>
        <DataGrid of={stock} label="Stock" {...props} />
        {await beside?.(stock)}
      </main>
    );
  };
}

/** A source that makes up its rows, and notes in `reads` how many it was asked for. */
export function counting(total, reads = []) {
  const row = (n) => ({ id: n, cells: { name: `Row ${n}`, n } });
  return {
    columns: [{ key: "name", label: "Name", type: "text" }, { key: "n", label: "N", type: "number" }],
    get: (ids) => Promise.resolve(ids.map(row)),
    rows({ sort, search }, { offset, limit }) {
      const count = search ? Math.floor(total / 2) : total;
      const length = Math.max(0, Math.min(limit, count - offset));
      reads.push(length);
      const rows = Array.from({ length }, (_, i) => row(sort[0]?.descending ? count - offset - i : offset + i + 1));
      return Promise.resolve({ rows, total: count });
    },
  };
}

/** Selects the cell in a row, counted from 1, and a column, counted from 1 after the row's number. */
export const cellAt = (row, column) => `tr[data-row="${row}"] > :nth-child(${column + 1})`;

export const at = (row, column) => ({ selector: cellAt(row, column) });
export const header = (name) => ({ selector: `th[aria-label="${name}"]` });
export const headers = (user) => user.findAll({ selector: "th[aria-label]" }).map(({ name }) => name).join(" ");
export const texts = (user, selector) => user.findAll({ selector }).map(({ text }) => text).join(" ");
export const column = (user, n) => texts(user, `tbody tr[data-row] > :nth-child(${n + 1})`);
export const line = (user, row) => texts(user, `tr[data-row="${row}"] > td`);
export const selected = (user) => texts(user, "td[aria-selected]");
export const status = (user) => user.findAll({ selector: ".at-grid-status > *" }).map(({ text }) => text).join(" | ");
export const notices = (user) => user.notices.map(({ text }) => text);

export async function fromMenu(user, name, item) {
  await user.click(`Menu of ${name}`);
  await user.click({ role: "menuitem", name: item });
}

export async function edit(user, row, column, text, end = "enter") {
  await user.press("x", at(row, column));
  await user.type({ selector: ".at-grid-editor" }, text);
  await user.press(end);
}

export async function filter(user, name, condition, value) {
  await fromMenu(user, name, "Filter…");
  await user.choose({ role: "combobox", name: /^Condition/ }, condition);
  if (value !== undefined) {
    const [select] = user.findAll({ selector: "dialog select[autofocus]" });
    await (select ? user.choose(select, value) : user.type({ selector: "dialog input" }, value));
  }
  await user.click("OK");
}
