import { assert, assertEquals } from "@std/assert";
import { instance, Measure, Resizer } from "@atoll/core";
import { Tabs, tabs } from "@atoll/core/components";
import { assertAccessible, eventually, focusedName, hydrated, open, settled } from "../support/browser.ts";

const named = (...labels) => labels.map((label) => ({ key: label, label }));
const tab = (page, name) => page.getByRole("tab", { name, exact: true });
const labels = (page) => page.getByRole("tab").allTextContents();
const active = (page) => page.getByRole("tab", { selected: true }).allTextContents();
const warnings = (page) => page.locator(".at-notice").allTextContents();

async function click(page, name, role = "tab") {
  await page.getByRole(role, { name, exact: true }).click();
  await settled(page);
}

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
  await settled(page);
}

/** Stands for a grid: it scrolls by itself, reports that, and has a command that every tab shares. */
function Sheet({ name }) {
  const { state, command, bind } = instance(`sheet ${name}`, { top: 0, title: "" }, { scope: "page" });
  const shared = instance("shared", { clicks: 0 });
  return (
    <div style="height: 2000px">
      <div style="position: sticky; top: 0">
        <input aria-label={`Note ${name}`} />
        <input aria-label={`Title ${name}`} {...bind("title")} />
        <button type="button" {...shared.command("count", () => shared.state.clicks++)}>
          Count {shared.state.clicks}
        </button>
        <div id={`rows-${name}`} tabindex={0} style="height: 100px; overflow: auto">
          <Resizer onMeasure={command("measure", { input: Measure }, ({ scrollTop }) => state.top = scrollTop)} />
          <p style="height: 900px">Rows of {name} from {state.top}</p>
        </div>
      </div>
    </div>
  );
}

function Draft() {
  return (
    <form style="height: 2000px" {...instance("draft", {}).command("send", () => {})}>
      <input name="text" aria-label="Draft" />
    </form>
  );
}

const draft = (page) => page.getByRole("textbox", { name: "Draft" });

function documents(initial = named("A", "B", "C"), content = (tab) => <Sheet name={tab.key} />) {
  return () => {
    const docs = tabs("docs", { initial });
    const replace = instance("page", {}).command("replace", () => docs.replace(docs.active.key));
    return (
      <main style="height: 400px">
        <title>Documents</title>
        <h1>Documents</h1>
        <button type="button" {...replace}>Replace</button>
        <Tabs of={docs} onNew={() => docs.open()}>{content}</Tabs>
      </main>
    );
  };
}

const scrollers = (page, name) =>
  page.locator(`#rows-${name}`).evaluateHandle((rows) => [rows, rows.closest("[role=tabpanel]")]);

async function work(page, name) {
  await page.getByLabel(`Note ${name}`).fill(`unsent ${name}`);
  await (await scrollers(page, name)).evaluate((both) => both.forEach((box) => box.scrollTop = 300));
  await page.getByText(`Rows of ${name} from 300`).waitFor();
}

async function traces(page, name) {
  const tops = await (await scrollers(page, name)).evaluate((both) => both.map((box) => box.scrollTop));
  return [await page.getByLabel(`Note ${name}`).inputValue(), ...tops];
}

async function drag(page, from, to, x) {
  await tab(page, from).dragTo(tab(page, to), { sourcePosition: { x: 8, y: 12 }, targetPosition: { x, y: 12 } });
  await settled(page);
}

Deno.test("scroll and unsent text stay while tabs are shown, dragged, opened and closed", async () => {
  await using page = await open(documents(), { delay: 40 });
  for (const name of ["A", "B", "C"]) {
    await click(page, name);
    await work(page, name);
  }
  await drag(page, "C", "A", 3);
  assertEquals(await labels(page), ["C", "A", "B"]);
  assertEquals(await traces(page, "C"), ["unsent C", 300, 300]);
  await click(page, "New tab", "button");
  await click(page, "Close A", "button");
  for (const name of ["B", "C"]) {
    await click(page, name);
    assertEquals(await traces(page, name), [`unsent ${name}`, 300, 300]);
    assertEquals(await page.getByRole("button", { name: "Count 0" }).count(), 1);
  }
  await click(page, "Close B", "button");
  assertEquals(await traces(page, "C"), ["unsent C", 300, 300]);
  assertEquals([await page.locator("#rows-A, #rows-B").count(), await warnings(page)], [0, []]);
});

Deno.test("a hidden panel takes no room and no focus, and fits the window when it is shown again", async () => {
  await using page = await open(documents(), { viewport: { width: 800, height: 600 } });
  const box = () => page.getByRole("tabpanel").boundingBox();
  const first = await box();
  await click(page, "B");
  assertEquals(await box(), first);
  const focusable = await page.locator("[role=tabpanel], [role=tabpanel] *").evaluateAll((all) =>
    all.filter((element) => (element.focus(), document.activeElement === element))
      .map((element) => element.closest("[role=tabpanel]").hidden)
  );
  assertEquals(new Set(focusable), new Set([false]));
  // In some browsers the styles that hide it leave it focusable.
  assertEquals(await page.locator("[role=tabpanel][hidden]:not([inert])").count(), 0);

  await page.setViewportSize({ width: 600, height: 600 });
  const width = (name) => page.locator(`#rows-${name}`).evaluate((rows) => rows.offsetWidth);
  const narrow = await width("B");
  await click(page, "A");
  assertEquals([await box(), await width("A")], [{ ...first, width: first.width - 200 }, narrow]);
});

Deno.test("content is sent when first shown, and again only if it has changed", async () => {
  await using page = await open(documents(undefined, ({ key }) => {
    const { state, command } = instance("shared", { clicks: 0 });
    return <button type="button" {...command("count", () => state.clicks++)}>Body {key} {state.clicks}</button>;
  }));
  const sent = () => page.network.replies.splice(0).join().match(/Body \w \d/g) ?? [];
  assertEquals((await page.content()).match(/Body \w/g), ["Body A"]);
  await click(page, "New tab", "button");
  sent();
  await click(page, "B");
  assertEquals(sent(), ["Body B 0"]);
  await click(page, "A");
  assertEquals(sent(), []);
  await click(page, "Body A 0", "button");
  await click(page, "B");
  assertEquals(sent(), ["Body A 1", "Body B 1"]);
});

Deno.test("text typed while a switch is on its way is still there on return", async () => {
  await using page = await open(documents());
  await settled(page);
  const gate = Promise.withResolvers();
  page.network.intercept = (answer) => gate.promise.then(answer);
  await page.getByLabel("Title A").fill("bound");
  await tab(page, "B").click();
  await page.getByLabel("Note A").fill("late");
  gate.resolve();
  await settled(page);
  await click(page, "A");
  assertEquals([await page.getByLabel("Title A").inputValue(), (await traces(page, "A"))[0]], ["bound", "late"]);
});

Deno.test("replacing a tab drops its scroll and unsent text", async () => {
  await using page = await open(documents(undefined, () => <Draft />));
  await page.getByLabel("Draft").fill("unsent");
  await page.getByRole("tabpanel").evaluate((panel) => panel.scrollTop = 300);
  await click(page, "Replace", "button");
  assertEquals([await draft(page).inputValue(), await page.getByRole("tabpanel").evaluate((p) => p.scrollTop)], [
    "",
    0,
  ]);
});

Deno.test("a form that every tab has keeps its own unsent text in each", async () => {
  await using page = await open(documents(undefined, () => <Draft />));
  await draft(page).fill("for A");
  await click(page, "New tab", "button");
  assertEquals(await draft(page).inputValue(), "");
  await draft(page).fill("for the new one");
  await click(page, "Close Tab 1", "button");
  assertEquals(await draft(page).inputValue(), "");
  await click(page, "A");
  assertEquals(await draft(page).inputValue(), "for A");
});

Deno.test("tabs inside a tab keep their content and have their own keys", async () => {
  const inner = (outer) => (
    <Tabs of={tabs(`inner ${outer.key}`, { initial: named(`${outer.key}1`, `${outer.key}2`) })}>
      {(tab) => <Sheet name={tab.key} />}
    </Tabs>
  );
  await using page = await open(documents(named("A", "B"), inner), { delay: 40 });
  await work(page, "A1");
  await click(page, "A2");
  await work(page, "A2");
  await click(page, "B");
  await hydrated(page);
  await tab(page, "B1").focus();
  await press(page, "ArrowLeft", "Delete");
  assertEquals(await labels(page), ["A", "B", "B1"]);
  await click(page, "New tab", "button");
  await click(page, "A");
  assertEquals(await traces(page, "A2"), ["unsent A2", 300, 300]);
  await click(page, "A1");
  assertEquals([await traces(page, "A1"), await warnings(page)], [["unsent A1", 300, 300], []]);
});

Deno.test("tabs are walked, shown, moved and closed by keyboard, with one tab stop", async () => {
  await using page = await open(documents(), { delay: 40 });
  await tab(page, "A").focus();
  for (const [key, name] of [["ArrowLeft", "C"], ["Home", "A"], ["End", "C"], ["ArrowRight", "A"]]) {
    await page.keyboard.press(key);
    assertEquals(await focusedName(page), name);
  }
  await press(page, "ArrowRight", "Enter");
  assertEquals(await active(page), ["B"]);
  await press(page, "Home", "Space", "Control+Shift+ArrowRight", "Control+Shift+ArrowRight");
  assertEquals([await labels(page), await active(page), await focusedName(page)], [["B", "C", "A"], ["A"], "A"]);
  await press(page, "Delete");
  assertEquals([await active(page), await focusedName(page)], [["C"], "C"]);
  assertEquals(await page.locator("[role=tab][tabindex='0']").count(), 1);
  await press(page, "Delete");
  await press(page, "Delete");
  assertEquals(await focusedName(page), "New tab");
  await assertAccessible(page);
});

Deno.test("a tab is renamed in place: Enter and leaving save, and Esc cancels", async () => {
  await using page = await open(documents(), { delay: 40 });
  const field = page.getByLabel("Tab name");
  async function rename(start, text) {
    await start;
    await eventually(() => focusedName(page), "Tab name");
    await page.keyboard.type(text);
  }
  await rename(tab(page, "B").dblclick({ position: { x: 8, y: 12 } }), "Budget");
  assertEquals(await page.locator("at-editor").boundingBox(), await tab(page, "B").boundingBox());
  await assertAccessible(page);
  await press(page, "Enter");
  assertEquals(await focusedName(page), "Budget");
  await rename(page.keyboard.press("F2"), "Never");
  await press(page, "Escape");
  await rename(press(page, "End", "F2"), "Costs");
  await click(page, "A");
  assertEquals([await labels(page), await active(page)], [["A", "Budget", "Costs"], ["A"]]);
  assertEquals([await field.isVisible(), await warnings(page)], [false, []]);
});

Deno.test("on a phone, odd labels stay text and the active tab stays in view", async () => {
  const texts = [`<b>"x"&`, "报告", "🎉", "w".repeat(500), ..."ABCDEFGH"];
  const viewport = { width: 375, height: 600 };
  await using page = await open(documents(named(...texts), (tab) => <p>{tab.revision}</p>), { viewport });
  assertEquals(await labels(page), texts);
  await click(page, "New tab", "button");
  const [list, last] = [await page.getByRole("tablist").boundingBox(), await tab(page, "Tab 1").boundingBox()];
  assert(last.x >= list.x && last.x + last.width <= list.x + list.width + 1);
  assertEquals(await page.evaluate(() => document.documentElement.scrollWidth), 375);
  await tab(page, "Tab 1").press("F2");
  await page.getByLabel("Tab name").waitFor();
  await eventually(() => page.locator("at-editor").boundingBox(), await tab(page, "Tab 1").boundingBox());
});

Deno.test("the menu finds a tab by a few letters, shows it and closes", async () => {
  await using page = await open(documents(named("Report", "Budget", "Büro"), (tab) => <p>{tab.key}</p>), { delay: 40 });
  await click(page, "All tabs", "button");
  assertEquals(await page.getByRole("option").allTextContents(), ["Report", "Budget", "Büro"]);
  await page.keyboard.type("bur");
  await eventually(() => page.getByRole("option").allTextContents(), ["Büro"]);
  await assertAccessible(page);
  await press(page, "Enter");
  assertEquals([await active(page), await focusedName(page)], [["Büro"], "Büro"]);
  assertEquals(await page.getByRole("combobox").count(), 0);
});

Deno.test("opening the first tab does not hand the focus to the closed menu", async () => {
  await using page = await open(documents([]));
  await click(page, "New tab", "button");
  assertEquals([await active(page), await focusedName(page)], [["Tab 1"], "New tab"]);
});
