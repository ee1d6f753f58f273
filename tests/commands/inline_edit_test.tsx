import { assertEquals } from "@std/assert";
import { instance, refuse } from "@atoll/core";
import { InlineEdit, inlineEdit } from "@atoll/core/components";
import { visit } from "@atoll/core/testing";

const FIELD = { role: "textbox" };

function Note() {
  const { state, command } = instance("note", { title: "Draft", body: "a\nb" });
  const body = inlineEdit("the body");
  return (
    <main>
      <InlineEdit
        id="title"
        label="Title"
        value={state.title}
        onSave={(text) => state.title = text || refuse("Name it.")}
      />
      <InlineEdit of={body} label="Body" value={state.body} onSave={(text) => state.body = text} />
      <button type="button" {...body.opener()}>Edit</button>
      <button type="button" {...command("open", body.open)}>Open</button>
      <output>{JSON.stringify(state)}</output>
    </main>
  );
}

const stored = (user) => JSON.parse(user.get("status").text);

Deno.test("Enter, Tab and a click elsewhere save, and Esc cancels", async () => {
  await using user = await visit(Note);
  const ends = {
    One: () => user.press("enter"),
    Two: () => user.press("tab"),
    Six: () => user.click({ role: "status" }),
  };
  for (const [text, end] of Object.entries({ ...ends, Never: () => user.press("esc") })) {
    await user.click(/^Title: /);
    await user.type(FIELD, text);
    await end();
    assertEquals([stored(user).title, user.findAll(FIELD).length], [text === "Never" ? "Six" : text, 0]);
  }
  assertEquals(user.focused.name, "Title: Six");
});

Deno.test("a refused text comes back with its reason", async () => {
  await using user = await visit(Note);
  await user.press("enter", "Title: Draft");
  await user.type(FIELD, "");
  await user.press("enter");
  assertEquals([user.focused.name, user.get("alert").text, stored(user).title], ["Title", "Name it.", "Draft"]);
});

Deno.test("a button or a handler opens it, with the line breaks of its text", async () => {
  await using user = await visit(Note);
  for (const name of ["Edit", "Open"]) {
    await user.click(name);
    assertEquals([user.focused.name, user.focused.value], ["Body", "a\nb"]);
    await user.press("esc");
    assertEquals(user.focused.name, "Edit");
  }
});
