// An app that stores one of everything. It is written against the first release, so later ones must run it unchanged.

import { instance, job, shared, store, withState } from "@atoll/core";
import { accounts, currentUser } from "@atoll/core/auth";
import { Layout, panel, Tabs, tabs, theme, tree, TreeView } from "@atoll/core/components";
import { DataGrid, grid, sheet } from "@atoll/core/grid";
import { appWith } from "../support/app.ts";

export const EMAIL = "ann@example.com";
export const PASSWORD = "a password from the first release";
export const DELAY = 60 * 60_000;

/** One value of each type that state can hold. */
export const VALUES = {
  text: "Thé 中文 😀",
  numbers: [0, 1.5, NaN, Infinity, 10n ** 20n],
  nothing: [null, undefined],
  date: new Date("2026-01-31T09:30:00Z"),
  map: new Map([[1, new Set(["a"])]]),
  bytes: new Uint8Array([0, 255]),
};
/** More than KV takes in one value. */
export const LONG = "0123456789".repeat(7_000);

const double = job("double", async (n) => {
  await withState(() => instance("jobs", { ids: [], runs: 0 }).state.runs++);
  return 2 * n;
});

const COLUMNS = [
  { key: "item", label: "Item", type: "text" },
  { key: "count", label: "Count", type: "number" },
  { key: "sold", label: "Sold", type: "date" },
];

/** `seen` gets what the page read, as plain data. */
export function storingApp(kv, seen = {}) {
  async function Page() {
    const own = instance("own", { values: null, long: "", clicks: 0 });
    const kept = instance("kept", { clicks: 0 }, { scope: "user" });
    const jobs = instance("jobs", { ids: [], runs: 0 });
    const board = await shared("board", { clicks: 0 });
    const notes = store("notes", { scope: "user" });
    const [docs, files, stock] = [tabs("docs"), await tree("files"), await sheet("stock")];
    const view = grid("view", stock);

    async function fill() {
      Object.assign(own.state, { values: VALUES, long: LONG });
      notes.set(["2026", 1], { text: "First" });
      jobs.state.ids = [double.start(2), double.start(21, { delay: DELAY })];
      panel("layout").resize("left", 333);
      docs.open({ key: "old", label: "Old", canClose: false });
      docs.open({ key: "stock", label: "Stock", data: { year: 2026 } });
      const children = [{ id: "b", label: "Bills", data: { total: 7 } }, { id: "c", label: "Cheques" }];
      await files.add({ id: "a", label: "Accounts", type: "folder", open: true, children });
      await files.move("c", { before: "b" });
      await files.select("b");
      await stock.reset(COLUMNS);
      await stock.append(Array.from({ length: 1_500 }, (_, i) => [`Item ${i}`, i * 7 % 1_500, "2026-01-31"]));
    }

    const { rows, total } = await stock.rows(view.query, { offset: 0, limit: 2 });
    Object.assign(seen, {
      user: currentUser()?.email,
      own: { values: own.state.values, long: own.state.long },
      clicks: [own.state.clicks, kept.state.clicks, board.state.clicks],
      notes: await notes.list(),
      jobs: await Promise.all(
        jobs.state.ids.map((id) => double.get(id).then(({ status, result }) => [status, result])),
      ),
      runs: jobs.state.runs,
      look: [theme(), panel("layout").width("left")],
      tabs: [docs.all.map(({ key, canClose }) => [key, canClose]), docs.active?.data],
      tree: [(await files.children("a")).map(({ label }) => label), files.selected?.data],
      sheet: [total, rows.map(({ cells }) => cells)],
    });
    return (
      <Layout title="Stored" left={<TreeView of={files} label="Files" />}>
        <button type="button" {...own.command("fill", fill)}>Fill</button>
        <button type="button" {...own.command("add", () => [own, kept, board].forEach(({ state }) => state.clicks++))}>
          Add
        </button>
        <button type="button" {...own.command("undo", () => view.undo())}>Take back</button>
        <Tabs of={docs}>{() => <DataGrid of={view} label="Stock" />}</Tabs>
      </Layout>
    );
  }
  return appWith({ "index.tsx": Page }, { kv, auth: accounts() });
}
