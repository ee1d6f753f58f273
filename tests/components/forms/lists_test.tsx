import { assertEquals, assertLess } from "@std/assert";
import { z } from "zod";
import { instance } from "@atoll/core";
import { SchemaForm } from "@atoll/core/forms";
import { visit } from "@atoll/core/testing";
import { appWith, rawPage } from "../../support/app.ts";
import { description, field, fields, visitForm } from "./support.tsx";

const Line = z.object({ name: z.string(), count: z.int().max(9, "Too many.").default(1) }).meta({ title: "Line" });
const Order = z.object({ lines: z.array(Line).max(3) });
const initial = { lines: [{ name: "Tea" }, { name: "Milk" }] };
const summaries = (user) => user.findAll({ selector: ".at-form-summary" }).map(({ text }) => text);

Deno.test("items are added, moved and deleted, and their summaries, errors and the focus follow", async () => {
  await using user = await visitForm(Order, { initial });
  await user.click("Add to Lines");
  assertEquals(user.get("button", { name: "Add to Lines" }).attribute("disabled"), "");
  await user.type(user.focused, "Salt");
  await user.type(user.findAll(field("Count"))[2], "10");
  await user.click("Move Line 3 up");
  assertEquals([summaries(user), description(user, user.findAll(field("Count"))[1])], [[
    "Tea · 1",
    "Salt · 10",
    "Milk · 1",
  ], ["Too many."]]);
  await user.click("Delete Line 2");
  await user.click("Cancel");
  assertEquals(summaries(user).length, 3);
  await user.click("Delete Line 2");
  await user.click(user.get("alertdialog", { name: "Delete Line 2?" }).find("Delete"));
  assertEquals(user.focused.text, "Line 2 Milk · 1");
  assertEquals(await user.submit(), { lines: [{ name: "Tea", count: 1 }, { name: "Milk", count: 1 }] });
});

Deno.test("an emptied list is empty whatever its default, and the focus goes to Add", async () => {
  await using user = await visitForm(z.object({ tags: z.array(z.string()).default(["a"]) }));
  await user.click("Delete Tags 1");
  await user.click("Delete");
  assertEquals(user.focused.name, "Add to Tags");
  assertEquals(await user.submit(), { tags: [] });
});

Deno.test("all items open and close, also those that the user has toggled", async () => {
  await using user = await visitForm(Order, { initial, collapsed: ["lines[*]"] });
  await user.click(user.findAll({ selector: ".at-form-item summary" })[0]);
  assertEquals(fields(user).length, 2);
  await user.click("Close all of Lines");
  assertEquals(fields(user).length, 0);
  await user.click("Open all of Lines");
  assertEquals(fields(user).length, 4);
});

Deno.test("Enter in an item's field submits, and presses no list button", async () => {
  await using user = await visitForm(Order, { initial });
  await user.press("enter", user.findAll(field("Name"))[1]);
  assertEquals(user.submitted.map(({ lines }) => lines.map(({ name }) => name)), [["Tea", "Milk"]]);
});

Deno.test("a record refuses a name twice, and a recursive schema grows as deep as it is asked to", async () => {
  const Node = z.object({
    get children() {
      return z.array(Node);
    },
  });
  await using user = await visitForm(z.object({ prices: z.record(z.string(), z.number()), tree: Node }), {
    initial: { prices: { tea: 1 } },
  });
  await user.click("Add to Prices");
  await user.type(user.focused, "tea");
  assertEquals(description(user, field("Name of Prices 2")), ["This name is used twice."]);
  await user.type(field("Name of Prices 2"), "a.b");
  await user.type(field("Prices 2"), "2");
  for (let i = 0; i < 2; i++) await user.click(user.findAll({ role: "button", name: "Add to Children" })[0]);
  assertEquals(await user.submit(), {
    prices: { tea: 1, "a.b": 2 },
    tree: { children: [{ children: [{ children: [] }] }] },
  });
});

Deno.test("a keystroke's reply holds one item, or a few fields of a long section", async () => {
  const shape = Object.fromEntries(Array.from({ length: 200 }, (_, i) => [`f${i}`, z.string()]));
  const schema = z.object({ ...shape, lines: z.array(Line) });
  await using app = await appWith({
    "index.tsx": () => <SchemaForm id="f" schema={schema} initial={{ lines: Array(100).fill({ name: "x" }) }} />,
  });
  const { html, send } = await rawPage(app);
  const keys = [...html.matchAll(/data-at-bind="([^"]*)"/g)].map(([, key]) => key);
  for (const key of [keys[100], keys[300]]) {
    const reply = await send({ field: [key, ["typed"]] });
    assertEquals([reply.root, reply.regions.length], [undefined, 1]);
    assertLess(JSON.stringify(reply).length, 9000);
  }
});

Deno.test("items keep their identity through a save that sorts them and changes one", async () => {
  const schema = z.object({ names: z.array(z.string()) });
  await using user = await visit(() => {
    const { state } = instance("saved", { names: ["c", "a", " b"] });
    const save = ({ names }) => state.names = names.map((name) => name.trim()).toSorted();
    return <SchemaForm id="sorted" schema={schema} initial={state} onSubmit={save} />;
  });
  const ids = () => new Map(user.getAll("textbox").map((field) => [field.value.trim(), field.attribute("id")]));
  const before = ids();
  await user.click("Submit");
  assertEquals([[...ids().keys()], ids()], [["a", "b", "c"], before]);
});
