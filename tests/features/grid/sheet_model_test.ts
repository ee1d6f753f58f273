import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { sheet } from "@atoll/core/grid";
import { openSession } from "../../support/session.ts";

const COLUMNS = [
  { key: "name", label: "Name", type: "text" },
  { key: "size", label: "Size", type: "number" },
  { key: "__proto__", label: "Done", type: "boolean" },
];
const VALUES = [
  [null, "a2", "A2", "a10", "a02", "b", "é", "E", "_x", "中", '\\",]\n', "null"],
  [null, -1.5, 0, 2, 10],
  [null, true, false],
];
const collator = new Intl.Collator("en", { numeric: true, sensitivity: "accent" });
const ALL = { sort: [], filters: [], search: "" };

/** A sheet as plain arrays. `rows` has the removed ones too, and each row has the cells of removed columns. */
class Model {
  columns = COLUMNS;
  rows = [];
  views = new Map();

  add(cells) {
    const row = { id: this.rows.length + 1, cells: [...cells], isRemoved: false };
    this.rows.push(row);
    this.show(row);
    return row;
  }

  show(row) {
    row.isRemoved = false;
    for (const view of this.views.values()) if (!view.includes(row)) view.push(row);
  }

  at = (key) => COLUMNS.findIndex((column) => column.key === key);
  has = ({ key }) => this.columns.some((column) => column.key === key);
  named = (cells) => Object.fromEntries(this.columns.map(({ key }) => [key, cells[this.at(key)]]));
  shown = (row) => ({ id: row.id, cells: this.named(row.cells) });
  keyOf = ({ sort, filters, search }) => JSON.stringify([sort.filter(this.has), filters.filter(this.has), search]);

  find({ sort, filters, search }) {
    const lower = (cell) => String(cell ?? "").toLowerCase();
    const compare = (a, b) => typeof a === "string" ? collator.compare(a, b) : a - b;
    function meets(cell, { operator, value }) {
      if (operator === "contains") return lower(cell).includes(lower(value));
      if (operator === "=" || operator === "!=") return (lower(cell) === lower(value)) === (operator === "=");
      if (cell === null || value === null) return false;
      const order = compare(cell, value);
      return order === 0 ? operator.endsWith("=") : operator.startsWith(order < 0 ? "<" : ">");
    }
    return this.rows
      .filter(({ isRemoved, cells }) =>
        !isRemoved && filters.filter(this.has).every((filter) => meets(cells[this.at(filter.key)], filter)) &&
        (!search || Object.values(this.named(cells)).some((cell) => lower(cell).includes(lower(search))))
      )
      .sort((one, other) => {
        for (const { key, descending } of sort.filter(this.has)) {
          const [a, b] = [one.cells[this.at(key)], other.cells[this.at(key)]];
          const order = a === null || b === null ? (a === null) - (b === null) : compare(a, b) * (descending ? -1 : 1);
          if (order) return order;
        }
        return 0;
      });
  }

  prepare(query) {
    const key = this.keyOf(query);
    if (key === this.keyOf(ALL)) return;
    this.views.delete(key);
    this.views = new Map([...this.views, [key, this.find(query)]].slice(-4));
  }

  view(query) {
    return this.views.get(this.keyOf(query))?.filter((row) => !row.isRemoved) ?? this.find(query);
  }
}

const cells = fc.tuple(...VALUES.map((values) => fc.constantFrom(...values)));
const column = fc.nat(2);
const query = fc.record({
  sort: fc.array(fc.record({ key: column.map((i) => COLUMNS[i].key), descending: fc.boolean() }), { maxLength: 3 }),
  filters: fc.array(
    fc.tuple(column, fc.constantFrom("contains", "=", "!=", "<", "<=", ">", ">="), cells)
      .map(([i, operator, values]) => ({ key: COLUMNS[i].key, operator, value: values[i] })),
    { maxLength: 1 },
  ),
  search: fc.constantFrom("", "", "", "", "", "A", "2", '",', "ul"),
});
const step = fc.record({
  action: fc.constantFrom("append", "insert", "update", "remove", "restore", "columns", "prepare", "prepare"),
  rows: fc.array(cells, { minLength: 1, maxLength: 7 }),
  times: fc.constantFrom(1, 1, 1, 300),
  picks: fc.array(fc.nat(), { maxLength: 6 }),
  columns: fc.shuffledSubarray(COLUMNS, { minLength: 1 }),
  query: fc.nat(5),
  offset: fc.nat(),
});

async function act(data, model, { action, rows, times, picks, columns }, query) {
  const pick = (list) => list.length > 0 ? picks.map((n) => list[n % list.length]) : [];
  const blanked = (cells) => cells.map((cell, i) => model.has(COLUMNS[i]) ? cell : null);
  if (action === "append") {
    const added = Array(times).fill(rows).flat().map((cells) => model.add(blanked(cells)));
    await data.append(added.map((row) => Object.values(model.named(row.cells))));
  } else if (action === "insert") {
    const ids = await data.insert(rows.map((cells) => ({ cells: model.named(cells) })));
    assertEquals(ids, rows.map((cells) => model.add(blanked(cells)).id));
  } else if (action === "update") {
    const [{ key }] = model.columns;
    const value = rows[0][model.at(key)];
    await data.update(pick(model.rows).map(({ id }) => ({ id, cells: { [key]: value } })));
    for (const row of pick(model.rows)) if (!row.isRemoved) row.cells[model.at(key)] = value;
  } else if (action === "remove") {
    await data.remove(pick(model.rows).map(({ id }) => id));
    for (const row of pick(model.rows)) {
      if (!row.isRemoved) Object.assign(row, { isRemoved: true, undo: model.shown(row) });
    }
  } else if (action === "restore") {
    const back = pick(model.rows.filter((row) => row.isRemoved));
    await data.insert(back.map((row) => row.undo));
    for (const row of back) model.show(row);
  } else if (action === "columns") await data.setColumns(model.columns = columns);
  else {
    await data.prepare(query);
    model.prepare(query);
  }
}

Deno.test("a sheet agrees with plain arrays through any edits, undoing and queries", async () => {
  await using session = await openSession();
  const steps = fc.array(step, { minLength: 8, maxLength: 16 });
  await fc.assert(
    fc.asyncProperty(
      fc.array(cells),
      fc.array(query, { minLength: 6, maxLength: 6 }),
      steps,
      async (rows, queries, steps) => {
        const open = () => sheet("s", { initial: { columns: COLUMNS, rows } });
        const model = new Model();
        for (const cells of rows) model.add(cells);
        await session.run(async () => (await sheet("s")).delete());
        for (const step of steps) {
          await session.run(async () => act(await open(), model, step, queries[step.query]));
          await session.run(async () => {
            const data = await open();
            assertEquals([data.columns, data.count], [model.columns, model.view(ALL).length]);
            for (const query of [ALL, ...queries]) {
              const view = model.view(query);
              for (const offset of [step.offset % (view.length + 1), Math.max(view.length - 8, 0)]) {
                const expected = { rows: view.slice(offset, offset + 15).map(model.shown), total: view.length };
                assertEquals(await data.rows(query, { offset, limit: 15 }), expected);
              }
            }
          });
        }
      },
    ),
    { seed: 4, numRuns: 25 },
  );
});
