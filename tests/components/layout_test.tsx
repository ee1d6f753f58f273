import { assertEquals, assertThrows } from "@std/assert";
import { instance, load } from "@atoll/core";
import { Button, Group, Icon, IconButton, Label, Layout, Panel, panel, theme } from "@atoll/core/components";
import { visit } from "@atoll/core/testing";
import { HOSTILE_TEXTS } from "../support/texts.ts";

const widthOf = (user, name) => user.get("separator", { name }).attribute("aria-valuenow");

Deno.test("drawers start open at 250 px, stay within 150 and 600, and are remembered", async () => {
  await using user = await visit(() => <Layout title="App" left="Files" right="Details" />);
  user.assertText("Files Details");
  assertEquals([user.title, widthOf(user, "Resize Left panel")], ["App", "250"]);
  await user.slide("Resize Left panel", 9000);
  await user.slide("Resize Right panel", 10);
  await user.reload();
  assertEquals([widthOf(user, "Resize Left panel"), widthOf(user, "Resize Right panel")], ["600", "150"]);

  await user.click("Toggle Left panel");
  await user.reload();
  user.assertNoText("Files");
  assertEquals(user.find("Toggle Left panel").attribute("aria-expanded"), "false");
});

Deno.test("any command changes the drawers, the zones and the main area", async () => {
  await using user = await visit(() => {
    const { state, command } = instance("app", { step: 1 });
    const next = command("next", () => (state.step++, panel("layout").toggle("right")));
    const zones = (name) => ({ left: `${name} left ${state.step}`, right: `${name} right ${state.step}` });
    return (
      <Layout title="App" header={zones("Head")} footer={zones("Foot")} right="Details" userMenu="Me">
        <Button command={next}>Step {state.step}</Button>
      </Layout>
    );
  });
  await user.click("Step 1");
  assertEquals(user.text, "App Head left 2 Head right 2 Me Step 2 Foot left 2 Foot right 2");
  await user.click("Step 2");
  user.assertText("Step 3 Details");
});

Deno.test("a closed drawer is not rendered, a resize renders once, and neither repeats the app's queries", async () => {
  const counts = { drawer: 0, query: 0 };
  const Drawer = () => (counts.drawer++, "Files");
  const take = () => [{ ...counts }, Object.assign(counts, { drawer: 0, query: 0 })][0];
  await using user = await visit(() => <Layout title="App" left={<Drawer />}>{load("q", () => ++counts.query)}
  </Layout>);
  take();
  await user.slide("Resize Left panel", 300);
  assertEquals(take(), { drawer: 1, query: 1 });
  await user.click("Toggle Left panel");
  assertEquals(take(), { drawer: 1, query: 1 });
  await user.reload();
  assertEquals(take(), { drawer: 0, query: 1 });
});

Deno.test("nested panels keep their own sides, limits and labels", async () => {
  await using user = await visit(() => (
    <Panel of={panel("outer")} left="Outline" labels={{ left: "outer" }}>
      <Panel
        of={panel("inner", { left: { open: false, width: 900, max: 400 } })}
        left="Notes"
        labels={{ left: "inner" }}
      />
    </Panel>
  ));
  assertEquals(user.text, "Outline");
  await user.click("Toggle inner");
  await user.click("Toggle outer");
  assertEquals([user.text, widthOf(user, "Resize inner")], ["Notes", "400"]);
});

Deno.test("the theme is remembered, and is in the first HTML", async () => {
  await using user = await visit(() => <Layout title="App">{theme() ?? "none"}</Layout>);
  user.assertText("none");
  await user.tick("Dark");
  await user.reload();
  assertEquals([user.get("main").text, user.get("radio", { checked: true }).name], ["dark", "Dark"]);
});

Deno.test("buttons, labels and icons run a command and carry a tooltip", async () => {
  await using user = await visit(() => {
    const { state, command } = instance("app", { clicks: 0 });
    const props = { command: command("add", () => state.clicks++), tooltip: "Adds one" };
    return (
      <main>
        <Button {...props}>One</Button>
        <IconButton {...props} icon="plus" label="Two" />
        <Label {...props}>Three</Label>
        <Icon {...props} name="plus" label="Four" />
        <p>Clicks: {state.clicks}</p>
      </main>
    );
  });
  for (const name of ["One", "Two", "Three", "Four"]) {
    assertEquals(user.get("button", { name }).attribute("aria-description"), "Adds one");
    await user.click(name);
  }
  user.assertText("Clicks: 4");
});

Deno.test("an unknown icon and impossible limits are named", () => {
  assertThrows(() => Icon({ name: "constructor" }), TypeError, 'Cannot show the icon "constructor"');
  assertThrows(() => panel("p", { left: { min: 700 } }), RangeError, "a side's min is 700, and its max 600");
});

Deno.test("titles, headings, labels and ids show as text", async () => {
  for (const text of HOSTILE_TEXTS) {
    await using user = await visit(() => (
      <Layout title={text} of={panel(text)} labels={{ left: text }} left={<Group heading={text} />}>
        <Label tooltip={text}>{text}</Label>
      </Layout>
    ));
    assertEquals(
      [user.title, ...user.getAll("heading").map((h) => h.text), user.get("main").text],
      Array(4).fill(text),
    );
    await user.click(`Toggle ${text}`);
    assertEquals(user.getAll("heading").length, 1);
  }
});
