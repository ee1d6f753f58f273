import { assert, assertEquals, assertNotEquals } from "@std/assert";
import { instance } from "@atoll/core";
import { Button, Group, IconButton, Layout, panel } from "@atoll/core/components";
import { assertAccessible, eventually, focusedName, open, settled } from "../support/browser.ts";
import { HOSTILE_TEXTS } from "../support/texts.ts";

function App() {
  const details = instance("app", {}).command("details", () => panel("layout").toggle("right"));
  const files = (
    <Group heading="Files">
      <input aria-label="Note" />
      <IconButton icon="plus" label="A tooltip that is wider than the button is" />
    </Group>
  );
  return (
    <Layout title="App" left={files} right={<p>More</p>} footer={{ left: "Ready" }}>
      <Button command={details}>Details</Button>
      <div style="height: 3000px" />
    </Layout>
  );
}

const boxOf = (page, selector) => page.locator(selector).boundingBox();

Deno.test("the main area scrolls between a fixed header and footer, and a dragged drawer is remembered", async () => {
  await using page = await open(App, { viewport: { width: 1200, height: 600 } });
  await page.$eval("main", (main) => main.scrollTop = 500);
  const [header, footer] = [await boxOf(page, "header"), await boxOf(page, "footer")];
  assertEquals([header.y, footer.y + footer.height, await page.$eval("main", (main) => main.scrollTop)], [0, 600, 500]);

  await page.mouse.move(249, 300);
  await page.mouse.down();
  await page.mouse.move(349, 300, { steps: 3 });
  await page.mouse.up();
  await settled(page);
  await page.reload();
  assertEquals((await boxOf(page, ".at-drawer-left")).width, 350);
});

Deno.test("a drawer that is closed and opened again has its unsent text", async () => {
  await using page = await open(App);
  await page.getByLabel("Note").fill("Unsent");
  await page.getByRole("button", { name: "Toggle Left panel" }).click();
  await page.getByLabel("Note").waitFor({ state: "hidden" });
  await page.getByRole("button", { name: "Toggle Left panel" }).click();
  await page.getByLabel("Note").waitFor();
  assertEquals(await page.getByLabel("Note").inputValue(), "Unsent");
});

Deno.test("on a phone the drawers are closed overlays, which Esc and a tap outside close again", async () => {
  await using page = await open(App, { viewport: { width: 375, height: 700 } });
  const shown = () => page.locator(".at-drawer:visible").count();
  assertEquals(await shown(), 0);
  await page.getByRole("button", { name: "Toggle Left panel" }).click();
  await eventually(shown, 1);
  assertEquals((await boxOf(page, "main")).width, 375);
  await assertAccessible(page);
  await settled(page);
  await page.keyboard.press("Escape");
  await eventually(async () => [await shown(), await focusedName(page)], [0, "Toggle Left panel"]);

  await page.getByText("Details").click();
  await page.getByText("More").waitFor();
  await page.mouse.click(10, 400);
  await eventually(shown, 0);
});

Deno.test("a theme shows at once, and after a reload with no script", async () => {
  await using page = await open(App, { colorScheme: "dark" });
  const scheme = () => page.$eval("html", (html) => getComputedStyle(html).colorScheme);
  assertEquals(await scheme(), "dark");
  await page.getByLabel("Light").check();
  assertEquals(await scheme(), "light");
  await settled(page);
  await page.route("**/*.js", (route) => route.fulfill({ contentType: "text/javascript", body: "" }));
  await page.reload();
  assertEquals(await scheme(), "light");
});

Deno.test("a tooltip shows on focus, and no drawer clips it", async () => {
  await using page = await open(App);
  const tooltip = () =>
    page.$eval(".at-group button", (button) => {
      const { content, position } = getComputedStyle(button, "::after");
      return { content, position };
    });
  assertEquals((await tooltip()).content, "none");
  await page.getByLabel("Note").press("Tab");
  assertNotEquals((await tooltip()).content, "none");
  assertEquals((await tooltip()).position, "fixed");
});

Deno.test("long and foreign titles leave the header's controls on a phone's screen", async () => {
  const text = HOSTILE_TEXTS.join("");
  await using page = await open(
    () => <Layout title={text} header={{ left: text }} footer={{ right: text }} right={<Group heading={text} />} />,
    { viewport: { width: 375, height: 700 } },
  );
  const { x, width } = await page.getByRole("button", { name: "Toggle Right panel" }).boundingBox();
  assert(x + width <= 375, `The button ends at ${x + width}.`);
  assertEquals(await page.evaluate(() => document.documentElement.scrollWidth), 375);
});
