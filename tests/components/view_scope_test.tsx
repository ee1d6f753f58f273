import { assertEquals } from "@std/assert";
import { z } from "zod";
import { instance, redirect } from "@atoll/core";
import { Panel, panel, Tabs, tabs, tree, TreeView } from "@atoll/core/components";
import { SchemaForm } from "@atoll/core/forms";
import { DataGrid, grid, sheet } from "@atoll/core/grid";
import { visit } from "@atoll/core/testing";

const LETTERS = ["a", "b", "c"];
const STOCK = {
  columns: ["Item", "Shelf", "Note"].map((label) => ({ key: label.toLowerCase(), label, type: "text" })),
  rows: [["Tea", "1", ""], ["Rye", "2", ""], ["Salt", "3", ""]],
};

const page = (options) => async () => {
  const docs = tabs("docs", { ...options, initial: LETTERS.map((key) => ({ key, label: `Tab ${key}` })) });
  const files = await tree("files", { ...options, initial: LETTERS.map((id) => ({ id, label: `File ${id}` })) });
  const sides = panel("sides", options);
  const stock = grid("stock", await sheet("stock", { initial: STOCK }), options);
  const { sort, search } = stock.query;
  return (
    <Panel of={sides} left={<TreeView of={files} label="Files" />} right={<p>Right</p>}>
      <Tabs of={docs}>{({ label }) => <p>{label}</p>}</Tabs>
      <DataGrid of={stock} label="Stock" />
      <p role="note">{[docs.active.key, files.selected?.id, sides.isOpen("right"), sort[0]?.key, search].join()}</p>
    </Panel>
  );
};

const view = (user) => user.get("note").text;
const [FRESH, CHANGED] = ["a,,true,,", "b,c,false,item,a"];

async function change(user) {
  await user.click(user.get("tab", { name: "Tab b" }));
  await user.click(user.get("treeitem", { name: "File c" }));
  await user.click(user.getAll("button", { name: /^Toggle right/i })[0]);
  await user.click(user.get("columnheader", { name: /Item/ }));
  await user.type(user.get("searchbox", { name: "Search" }), "a");
}

Deno.test("with the view in the URL, a link gives anyone the same, and a mangled one the defaults", async () => {
  await using user = await visit(page({ scope: "url" }));
  await change(user);
  assertEquals([view(user), user.url.search], [CHANGED, "?docs=b&selected=c&right=false&sort=item&q=a"]);
  assertEquals([view(await user.newUser()), view(await user.newTab("/"))], [CHANGED, FRESH]);
  await user.open('/?docs=z&selected=z&right=2&sort=-z&filter=[&filter=["item","~",1]&filter=["item","=",{}]&filter=7');
  assertEquals([view(user), user.getAll("row").length], [FRESH, 4]);
});

Deno.test("with the view in the tab, it outlasts a reload, and the data is still shared", async () => {
  await using user = await visit(page({ scope: "user", viewScope: "tab" }));
  await change(user);
  await user.reload();
  const other = await user.newTab();
  assertEquals([view(user), view(await user.duplicateTab()), view(other)], [CHANGED, CHANGED, FRESH]);
  await other.click("Close Tab c");
  await user.reload();
  assertEquals([view(user), user.getAll("tab").length], [CHANGED, 2]);
});

Deno.test("a view that was stored with the data is what a tab starts with", async () => {
  const options = {};
  await using user = await visit(page(options));
  await change(user);
  options.viewScope = "tab";
  await user.reload();
  assertEquals(view(user), "b,,true,item,a");
});

const column = (user, index) => user.getAll("row").slice(1).map((row) => row.getAll("gridcell")[index].text);

Deno.test("a paste lands in its own tab's order, whatever another tab has sorted by", async () => {
  await using a = await visit(page({ viewScope: "tab" }));
  const b = await a.newTab();
  await b.click(b.get("columnheader", { name: /Item/ }));
  await a.select(a.get("gridcell", { name: "1" }));
  await a.paste("x\ny\nz");
  assertEquals([column(a, 0), column(a, 1)], [["Tea", "Rye", "Salt"], ["x", "y", "z"]]);
});

Deno.test("a paste is not done if another tab has moved the columns under it", async () => {
  await using a = await visit(page({ viewScope: "tab" }));
  const b = await a.newTab();
  await a.select(a.get("gridcell", { name: "Tea" }));
  await b.drag(b.get("columnheader", { name: /Note/ }), b.get("columnheader", { name: /Shelf/ }));
  await a.paste("Oats\t9");
  assertEquals([a.notices[0].kind, column(a, 0)], ["warning", ["Tea", "Rye", "Salt"]]);
});

const Note = z.object({ title: z.string() });

const formPage = (options) => ({ url }) => {
  if (url.pathname === "/help") return <p>Help</p>;
  const { state, bind } = instance("search", { q: "" }, { scope: "page" });
  return (
    <main>
      <a href="/help">Help</a>
      <input aria-label="Search" {...bind("q")} />
      <output>{state.q}</output>
      <SchemaForm
        id="note"
        schema={Note}
        initial={{ title: "Draft" }}
        onSubmit={() => redirect("/help")}
        {...options}
      />
    </main>
  );
};
const title = (user) => user.get("textbox", { name: "Title" }).value;

Deno.test("a form's draft comes back on Back, alone of the page's state, and not after a reload or a submit", async () => {
  await using user = await visit(formPage());
  await user.type("Title", "Spring plan");
  await user.type("Search", "tea");
  await user.click("Help");
  await user.back();
  assertEquals([title(user), user.get("status").text], ["Spring plan", ""]);
  await user.click("Submit");
  await user.back();
  assertEquals(title(user), "Draft");
  await user.type("Title", "Autumn plan");
  await user.reload();
  assertEquals(title(user), "Draft");
});

Deno.test("in the tab scope a draft outlasts a reload, says that it is not saved, and can be discarded", async () => {
  await using user = await visit(formPage({ scope: "tab" }));
  await user.type("Title", "Spring plan");
  await user.reload();
  user.assertText("Not saved yet.");
  assertEquals([title(user), title(await user.newTab())], ["Spring plan", "Draft"]);
  await user.click("Discard draft");
  await user.click("Discard");
  await user.reload();
  assertEquals([title(user), user.text.includes("Not saved")], ["Draft", false]);
});
