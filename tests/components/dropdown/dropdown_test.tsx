import { assertEquals, assertRejects } from "@std/assert";
import { instance, toast } from "@atoll/core";
import { Button, ContextMenu, Dropdown, dropdown, Menu } from "@atoll/core/components";
import { visit } from "@atoll/core/testing";

const LABELS = ['<b>"x"&', "北京烤鸭", "👩‍👩‍👧 family", "long".repeat(125)];
const said = (user) => user.notices.map(({ text }) => text);
const menuOf = (items) => () => <Menu of={dropdown("menu")} trigger="File" items={items} />;

Deno.test("a handler opens, closes and toggles one dropdown of two", async () => {
  await using user = await visit(() => {
    const { command } = instance("page", {});
    const first = dropdown('the "first"');
    return (
      <main>
        {["open", "close", "toggle"].map((verb) => (
          <Button key={verb} command={command(verb, first[verb])}>{verb}</Button>
        ))}
        <Dropdown of={first} trigger="One">Inside one</Dropdown>
        <Dropdown of={dropdown("second")} trigger={(attributes) => <Button {...attributes}>Two</Button>}>
          Inside two
        </Dropdown>
      </main>
    );
  });
  for (
    const [verb, isOpen] of [["open", true], ["open", true], ["close", false], ["toggle", true], ["toggle", false]]
  ) {
    await user.click(verb);
    assertEquals([user.text.includes("Inside one"), user.text.includes("Inside two")], [isOpen, false]);
  }
  await user.click("Two");
  user.assertText("Inside two");
});

Deno.test("a menu item runs its action and closes the menu, whatever its label", async () => {
  await using user = await visit(menuOf(LABELS.map((label) => ({ label, run: () => toast(label) }))));
  for (const label of LABELS) {
    await user.click("File");
    await user.click({ role: "menuitem", name: label });
    assertEquals([said(user), user.getAll("menu")], [[label], []]);
  }
});

Deno.test("menu items can be switches, links, disabled, or ask first", async () => {
  await using user = await visit(() => {
    const { state } = instance("page", { wrap: false });
    return menuOf([
      { label: "Wrap", checked: state.wrap, run: () => state.wrap = !state.wrap },
      { label: "Print", disabled: true, run: () => toast("Printed") },
      "-",
      { label: "Delete", confirm: "Sure?", run: () => toast("Deleted") },
      { label: "Help", href: "/?help" },
    ])();
  });
  await user.click("File");
  await user.click({ role: "menuitemcheckbox", checked: false });
  await user.click({ role: "button", name: "File" });
  assertEquals(user.get("menuitemcheckbox").checked, true);
  await assertRejects(() => user.click("Print"), Error, "it is disabled");
  await user.click("Delete", { confirm: false });
  assertEquals([user.questions, said(user)], [["Sure?"], []]);
  await user.click("File");
  await user.click("Help");
  assertEquals(user.url.search, "?help");
});

function Rows() {
  const { state } = instance("rows", { names: ["Ann", "Bob"] });
  const items = (name) =>
    Promise.resolve(
      state.names.includes(name)
        ? [{ label: "Delete", run: () => state.names = state.names.filter((n) => n !== name) }]
        : [],
    );
  return (
    <main>
      <h1>People</h1>
      {state.names.map((name) => <p key={name} data-item={name}>{name}</p>)}
      <ContextMenu id="row" label="Person" items={items} />
    </main>
  );
}

Deno.test("a context menu has no items until asked, and then acts on the row that was clicked", async () => {
  await using user = await visit(Rows);
  assertEquals(user.html.includes("menuitem"), false);
  await user.click("People", { gesture: "right_click" });
  assertEquals(user.getAll("menu"), []);
  await user.click("Bob", { gesture: "right_click" });
  await user.click(user.get("menu", { name: "Person" }).find("Delete"));
  assertEquals([user.text, user.html.includes("menuitem")], ["People Ann", false]);
});

Deno.test("a context menu for a row that another tab deleted runs nothing", async () => {
  await using user = await visit(Rows);
  const other = await user.newTab();
  for (const tab of [user, other]) await tab.click("Ann", { gesture: "right_click" });
  for (const tab of [other, user]) await tab.click("Delete");
  assertEquals([user.text, user.notices[0].kind], ["People Bob", "warning"]);
});
