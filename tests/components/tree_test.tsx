import { serialize } from "node:v8";
import { assert, assertEquals, assertLess, assertRejects } from "@std/assert";
import { instance, refuse, toast } from "@atoll/core";
import { tree, TreeView } from "@atoll/core/components";
import { visit } from "@atoll/core/testing";
import { countReads } from "../support/app.ts";

const node = (id, ...children) => ({ id, label: id, type: children.length > 0 ? "folder" : "file", children });
const FILES = [node("Docs", node("Plan"), node("Old", node("Memo"))), node("Notes")];

const page = (props = {}, options = {}) => async () => {
  const files = await tree("files", { initial: FILES, ...options });
  return (
    <main>
      <button type="button" {...instance("page", {}).command("all", () => files.expandAll())}>Expand all</button>
      <TreeView of={files} label="Files" {...props} />
    </main>
  );
};

const row = (user, name) => user.get("treeitem", { name });
const toggle = (user, name) => user.click(row(user, name).find({ selector: ".at-tree-toggle" }));
const outline = (user) =>
  user.getAll("treeitem").map((item) => "-".repeat(item.attribute("aria-level") - 1) + item.name).join(" ");
const notices = (user) => user.notices.map(({ text }) => text);
const FIELD = { role: "textbox" };

Deno.test("nodes open, close and are selected, and stay so after a reload", async () => {
  await using user = await visit(page({ onSelect: (node) => toast(`${node.id} in ${node.parent}`) }));
  await toggle(user, "Docs");
  assertEquals([outline(user), notices(user)], ["Docs -Plan -Old Notes", []]);
  await user.click("Plan");
  assertEquals(notices(user), ["Plan in Docs"]);
  await user.click("Expand all");
  await user.reload();
  assertEquals(outline(user), "Docs -Plan -Old --Memo Notes");
  assertEquals(user.get("treeitem", { selected: true }).name, "Plan");
  await toggle(user, "Docs");
  assertEquals(user.findAll({ selector: "[role=tree] [tabindex='0']" }).map(({ name }) => name), ["Docs"]);
  assertEquals(outline(await user.newUser()), "Docs Notes");
});

Deno.test("renaming selects the node; Enter or selecting another saves, and Esc cancels", async () => {
  await using user = await visit(page({ onRename: (node, label) => toast(`${node.label} to ${label}`) }));
  await user.press("f2", "Notes");
  assertEquals([user.get("treeitem", { selected: true }).name, user.focused.value], ["Notes", "Notes"]);
  await user.type(FIELD, " Diary ");
  await user.press("enter");
  assertEquals([notices(user), user.focused.name], [["Notes to Diary"], "Diary"]);
  for (const [end, expected] of [[() => user.press("esc"), "Docs Diary"], [() => user.click("Docs"), "Docs Log"]]) {
    await user.press("f2", "Diary");
    await user.type(FIELD, "Log");
    await end();
    assertEquals([outline(user), user.findAll(FIELD).length], [expected, 0]);
  }
});

Deno.test("an empty or refused name leaves the field as it was typed", async () => {
  await using user = await visit(page({ onRename: () => refuse("Taken.") }));
  await user.press("f2", "Notes");
  for (const [text, notice] of [[" ", "Give “Notes” a name."], ["Docs", "Taken."]]) {
    await user.type(FIELD, text);
    await user.press("enter");
    assertEquals([notices(user), user.find(FIELD).value, outline(user)], [[notice], text, "Docs Notes"]);
  }
});

Deno.test("a node with children is deleted only if the app allows it", async () => {
  const onDelete = (node) => toast(`Deleted ${node.id}`);
  await using user = await visit(page({ onDelete }));
  await user.press("delete", "Docs");
  assertEquals(notices(user), ["“Docs” is not empty. Move or delete what is in it first."]);
  await user.press("delete", "Notes");
  assertEquals([notices(user), outline(user), user.focused.name], [["Deleted Notes"], "Docs", "Docs"]);

  await using allowed = await visit(page({ deleteBranches: true, labels: { empty: "No files." } }));
  await allowed.press("delete", "Docs");
  await allowed.press("delete");
  allowed.assertText("No files.");
});

Deno.test("each callback can refuse its change", async () => {
  const no = () => refuse("No.");
  await using user = await visit(page({ onSelect: no, onDelete: no, onMove: no }));
  for (
    const act of [() => user.click("Notes"), () => user.press("delete", "Notes"), () => user.drag("Notes", "Docs")]
  ) {
    await act();
    assertEquals([notices(user), outline(user), user.getAll("treeitem", { selected: true })], [
      ["No."],
      "Docs Notes",
      [],
    ]);
  }
});

Deno.test("a drop moves a node, but not into itself", async () => {
  const onMove = (node, { parent, index }) => toast(`${node.id} to ${parent?.id} ${index}`);
  await using user = await visit(page({ onMove }, { labels: { intoItself: "Not {label}!" } }));
  await user.drag("Notes", "Docs", "inside");
  assertEquals([outline(user), notices(user)], ["Docs -Plan -Old -Notes", ["Notes to Docs 2"]]);
  await user.drag("Plan", "Old", "after");
  await user.drag("Notes", "Docs", "after");
  assertEquals(outline(user), "Docs -Notes -Old -Plan");
  await user.drag("Docs", "Old", "inside");
  assertEquals(notices(user), ["Not Docs!"]);
});

Deno.test("a row has its type's icon and the app's actions, which its menu offers too", async () => {
  const actions = (node) => [{ label: "Show", icon: "eye", run: () => toast(node.data.secret) }];
  const initial = [{ ...node("Notes"), data: { secret: "s3cret" } }, { id: "x", label: "Plain", type: "constructor" }];
  await using user = await visit(page({ actions, icons: { file: "file" } }, { initial }));
  assertEquals(["Notes", "Plain"].map((name) => /^<div[^>]*><svg/.test(row(user, name).html)), [true, false]);
  assert(!user.html.includes("s3cret"));
  await user.click(row(user, "Notes").get("button", { name: "Show" }));
  assertEquals([notices(user), user.getAll("treeitem", { selected: true })], [["s3cret"], []]);
  await user.click("Notes", { gesture: "right_click" });
  assertEquals(user.getAll("menuitem").map(({ name }) => name), ["Show", "Rename", "Delete"]);
  await user.click({ role: "menuitem", name: "Delete" });
  assertEquals(outline(user), "Plain");
});

Deno.test("a read-only tree opens and selects, and offers nothing else", async () => {
  await using user = await visit(page({ readOnly: true, actions: () => [{ label: "Add", icon: "plus", run() {} }] }));
  await user.press("right", "Docs");
  await user.press("enter", "Plan");
  assertEquals(user.get("treeitem", { selected: true }).name, "Plan");
  for (const keys of ["f2", "delete", "alt+down"]) {
    await assertRejects(() => user.press(keys), Error, "Nothing listens");
  }
  await assertRejects(() => user.drag("Plan", "Notes"), Error, "No <Mouse> with onDrop");
  await assertRejects(() => user.click("Plan", { gesture: "right_click" }), Error, "Nothing happens");
  assertEquals(user.get("tree").getAll("button"), []);
});

Deno.test("children are loaded once, when their parent first opens", async () => {
  const asked = [];
  const load = ({ id }) => Promise.resolve(asked.push(id) === 1 ? [{ ...node("Empty"), lazy: true }] : []);
  await using user = await visit(page({}, { initial: [{ ...node("Remote"), lazy: true }], load }));
  assertEquals(asked, []);
  for (const name of ["Remote", "Remote", "Remote", "Empty"]) await toggle(user, name);
  assertEquals([asked, outline(user)], [["Remote", "Empty"], "Remote -Empty"]);
  assertEquals(row(user, "Empty").attribute("aria-expanded"), undefined);
});

Deno.test("a key on a node that another tab deleted says so", async () => {
  await using user = await visit(page());
  await (await user.newTab()).press("delete", "Notes");
  await user.press("f2", "Notes");
  assertEquals([notices(user), outline(user)], [
    ["That item (Notes) is not in the tree. It may have been deleted."],
    "Docs",
  ]);
});

Deno.test("two trees on a page keep apart, whatever their ids and labels hold", async () => {
  const texts = ['<b>"x"&', "文件 夹", "🌴/%", "long ".repeat(100).trim()];
  const initial = texts.map((label) => ({ id: label.slice(0, 400), label }));
  await using user = await visit(async () => (
    <main>
      <TreeView of={await tree("one", { initial })} label="One" />
      <TreeView of={await tree('<"two">', { initial })} label="Two" />
    </main>
  ));
  const part = (name) => user.get("tree", { name });
  for (const text of texts) {
    await user.press("f2", row(part("Two"), text));
    await user.type(FIELD, `${text}!`);
    await user.press("enter");
    assertEquals(user.focused.text, `${text}!`);
  }
  assertEquals(part("One").getAll("treeitem", { selected: false }).map(({ text }) => text), texts);
});

const range = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const SHAPES = {
  "side by side": (count) => range(count, (i) => node(`n${i}`)),
  "in open folders": (count) =>
    range(count / 100, (i) => ({ ...node(`n${i}`, ...range(99, (j) => node(`n${i}.${j}`))), open: true })),
};

/** What closing and opening a node costs, when it holds all the others and the user has scrolled to their middle. */
async function costOfToggles(nodes, count) {
  using kv = await Deno.openKv(":memory:");
  const cost = { reads: 0, written: 0, rows: 0, html: 0 };
  const atomic = kv.atomic.bind(kv);
  countReads(kv, () => cost.reads++);
  kv.atomic = () => {
    const operation = atomic();
    const set = operation.set.bind(operation);
    operation.set = (
      key,
      value,
    ) => (cost.written += serialize(value).length, set(key, value));
    return operation;
  };
  await using user = await visit(async () => {
    const files = await tree("files");
    const fill = instance("page", {}).command("fill", () => files.add({ ...node("All"), open: true, children: nodes }));
    return (
      <main>
        <button type="button" {...fill}>Fill</button>
        <TreeView of={files} />
      </main>
    );
  }, { kv });
  await user.click("Fill");
  await user.scroll({ role: "tree" }, { scrollTop: count / 2 * 28 });
  assertEquals(user.findAll({ selector: `[data-row="${count / 2}"],[data-row="${count}"]` }).length, 2);
  cost.reads = cost.written = 0;
  await toggle(user, "All");
  assertEquals(outline(user), "All");
  await toggle(user, "All");
  return { ...cost, rows: user.getAll("treeitem").length, html: user.html.length };
}

for (const [shape, make] of Object.entries(SHAPES)) {
  Deno.test(`with 100,000 nodes ${shape}, a toggle costs about what it does with 1,000`, async () => {
    const [small, big] = [await costOfToggles(make(1_000), 1_000), await costOfToggles(make(100_000), 100_000)];
    assertLess(big.rows, 100);
    assertLess(big.html, small.html * 1.25);
    assertLess(big.reads, small.reads * 2.5);
    assertLess(big.written, small.written * 2.5);
  });
}

Deno.test("a tree can ask before it deletes", async () => {
  await using user = await visit(async () => (
    <TreeView of={await tree("files", { initial: [{ id: "a", label: "A" }] })} confirmDelete="Sure?" />
  ));
  await user.press("delete", { role: "treeitem" });
  assertEquals([user.questions, user.getAll("treeitem")], [["Sure?"], []]);
});
