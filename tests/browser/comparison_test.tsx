import { assertEquals, assertLess } from "@std/assert";
import { ComparisonForm } from "@atoll/core/forms";
import { JAM, OIL, Order, TEA } from "../components/forms/compare/support.tsx";
import { assertAccessible, open, settled } from "../support/browser.ts";

const MINE = { title: "Mine", lines: [TEA, JAM], pay: { kind: "card", holder: "A", number: "1" } };
const THEIRS = { title: "Theirs", lines: [OIL, TEA, JAM], pay: { kind: "bank", iban: "NO", holder: "B" } };
const METRICS = {
  title: { score: "Black", color: "black", comment: "A long comment. ".repeat(12) },
  "lines[0]": { score: "White", color: "#fff" },
  "lines[0].name": { score: 0.3, color: "yellow" },
};

function Page() {
  return (
    <main>
      <title>Comparison</title>
      <h1>Comparison</h1>
      <ComparisonForm
        id="c"
        schema={Order}
        left={{ label: "Mine", initial: MINE, onSubmit() {} }}
        right={{ label: "Theirs", initial: THEIRS, metrics: METRICS }}
      />
    </main>
  );
}

const button = (page, name) => page.getByRole("button", { name, exact: true });
const fields = (page, side, name) => page.locator(`[data-side=${side}]`).getByLabel(name, { exact: true });
const values = (inputs) => inputs.evaluateAll((all) => all.map((input) => input.value));
const boxes = (all) => all.evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()));
const focusedValue = (page) => page.evaluate(() => document.activeElement.value);

Deno.test("with slow replies, copying a list and moving an item while typing elsewhere loses nothing", async () => {
  await using page = await open(Page, { delay: 300 });
  await button(page, "Copy Lines to Mine").click();
  await fields(page, "left", "Title").press("End");
  await page.keyboard.type(" is still typed", { delay: 40 });
  await settled(page);
  assertEquals(await focusedValue(page), "Mine is still typed");
  assertEquals(await values(fields(page, "left", "Name")), ["Oil", "Tea", "Jam"]);

  const oil = await fields(page, "right", "Name").first().elementHandle();
  await button(page, "Move Line 1 down").last().click();
  await oil.press("End");
  await page.keyboard.type(" moves along", { delay: 40 });
  await settled(page);
  assertEquals(await focusedValue(page), "Oil moves along");
  assertEquals(await values(fields(page, "right", "Name")), ["Tea", "Oil moves along", "Jam"]);
});

Deno.test("with slow replies, a copy replaces what was just typed, and takes what was just typed", async () => {
  await using page = await open(Page, { delay: 300 });
  await fields(page, "left", "Title").pressSequentially("oops");
  await button(page, "Copy Title to Mine").click();
  await fields(page, "left", "Holder").fill("Fresh");
  await button(page, "Copy Holder to Theirs").press("Enter");
  await settled(page);
  assertEquals(await values(page.getByLabel(/^(Title|Holder)$/)), ["Theirs", "Theirs", "Fresh", "Fresh"]);
  assertEquals(await page.evaluate(() => document.activeElement.ariaLabel), "Copy Holder to Theirs");

  await fields(page, "left", "Name").first().press("Enter");
  await settled(page);
  assertEquals(page.network.commands.filter(({ command }) => command).length, 2);
});

Deno.test("rows line up past an error, a comment, a longer list and another variant; a phone stacks them", async () => {
  await using page = await open(Page);
  await fields(page, "left", "Name").first().fill("");
  await button(page, "Submit").click();
  await page.locator("[aria-invalid=true]").waitFor();
  for (const name of ["Title", "Name", "Count", "Kind", "Holder"]) {
    const [left, right] = [await boxes(fields(page, "left", name)), await boxes(fields(page, "right", name))];
    assertEquals(left.map(({ top }) => top), right.slice(0, left.length).map(({ top }) => top), name);
    assertLess(left[0].right, right[0].left);
  }
  await assertAccessible(page);
  await page.emulateMedia({ colorScheme: "dark" });
  await assertAccessible(page);

  await page.locator("summary [data-side=right]", { hasText: "Line 2" }).click();
  const shown = (side) => fields(page, side, "Name").filter({ visible: true });
  assertEquals([await values(shown("left")), await values(shown("right"))], [[""], ["Oil", "Jam"]]);

  await page.setViewportSize({ width: 375, height: 700 });
  const cells = page.locator(".at-compare-cell", { has: page.getByLabel("Title", { exact: true }) });
  const [[mine, theirs], captions] = [await boxes(cells), cells.locator(".at-compare-whose")];
  assertLess(mine.bottom, theirs.top);
  assertEquals(await captions.allInnerTexts(), ["Mine", "Theirs"]);
  for (const { height } of await boxes(captions)) assertLess(10, height);
  assertEquals(await page.evaluate(() => document.documentElement.scrollWidth), 375);
});

Deno.test("without script, a copy keeps what was typed on both sides", async () => {
  await using page = await open(Page, { javaScriptEnabled: false });
  await fields(page, "left", "Title").fill("Typed");
  await fields(page, "right", "Name").first().fill("Also typed");
  await Promise.all([page.waitForEvent("load"), button(page, "Copy Lines to Mine").click()]);
  assertEquals(await values(fields(page, "left", /^(Title|Name)$/)), ["Typed", "Also typed", "Tea", "Jam"]);
});

Deno.test("axe finds nothing in the invoice review, light or dark", async () => {
  await using page = await open("/forms/review");
  await button(page, "Open all of Lines").first().click();
  await settled(page);
  await assertAccessible(page);
  await page.emulateMedia({ colorScheme: "dark" });
  await assertAccessible(page);
});
