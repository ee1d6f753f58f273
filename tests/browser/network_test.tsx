import { assert, assertEquals, assertLess, assertNotEquals } from "@std/assert";
import { instance, refuse } from "@atoll/core";
import { CommandsInspector, InstancesInspector, Network } from "@atoll/core/components";
import { assertAccessible, eventually, open, settled } from "../support/browser.ts";
import { until } from "../support/until.ts";

/** Records where, how large and in which colour each text was last painted, as a person would see it. */
function init() {
  const canvas = CanvasRenderingContext2D.prototype;
  const { fillText, clearRect } = canvas;
  globalThis.painted = {};
  canvas.clearRect = function (...args) {
    globalThis.painted = {};
    clearRect.apply(this, args);
  };
  canvas.fillText = function (text, x, y) {
    const matrix = this.getTransform();
    const point = matrix.transformPoint({ x, y });
    const place = { x: Math.round(point.x), y: Math.round(point.y), scale: matrix.a.toFixed(3) };
    globalThis.painted[text] = { ...place, colour: this.fillStyle };
    fillText.call(this, text, x, y);
  };
}

const painted = (page) => page.evaluate(() => globalThis.painted);
const texts = async (page) => Object.keys(await painted(page)).sort();
const drawn = (page) => page.locator("[data-status=drawn]").first().waitFor();

async function pointAt(page, text) {
  const [{ x, y }, box] = [(await painted(page))[text], await page.locator("canvas").boundingBox()];
  return [box.x + x, box.y + y];
}

const inPage = (children) => (
  <main>
    <title>Test</title>
    <h1>Test</h1>
    {children}
  </main>
);

function Towns() {
  const { state, command } = instance("towns", { isChanged: false, picked: "" });
  const nodes = [
    { id: "a", label: "Oslo", options: { x: 0, y: 0 } },
    { id: "b", label: state.isChanged ? "Bjørgvin" : "Bergen", options: { x: -150, y: 0 } },
    { id: state.isChanged ? "Molde" : "Bodø", tone: "accent", options: { x: 0, y: -100 } },
  ];
  return inPage(
    <>
      <button type="button" {...command("change", () => state.isChanged = true)}>Change</button>
      <output>{state.picked}</output>
      <Network
        id="map"
        label="Map"
        nodes={nodes}
        edges={[{ from: "a", to: "b", label: "rail" }]}
        options={{ physics: false }}
        onSelect={({ id }) => id === "Bodø" ? refuse("Too far.") : state.picked = id}
      />
    </>,
  );
}

Deno.test("the library is fetched only once the network is on screen", async () => {
  await using page = await open(() => (
    <>
      <div style="height:3000px" />
      <Towns />
    </>
  ), { init });
  const largest = () =>
    page.evaluate(() =>
      Math.max(
        ...performance.getEntriesByType("resource").filter(({ name }) => name.endsWith(".js")).map((entry) =>
          entry.decodedBodySize
        ),
      )
    );
  await page.getByText("Change").dispatchEvent("click");
  await settled(page);
  assertLess(await largest(), 100_000);
  await page.getByText("Loading the graph…").scrollIntoViewIfNeeded();
  await eventually(() => texts(page), ["Bjørgvin", "Molde", "Oslo", "rail"]);
  assertLess(100_000, await largest());
});

Deno.test("a click or a key selects a node on the server, which may refuse", async () => {
  await using page = await open(Towns, { init });
  await drawn(page);
  await page.mouse.click(...await pointAt(page, "Oslo"));
  await eventually(() => page.locator("output").textContent(), "a");
  const picture = () => page.locator("canvas").evaluate((canvas) => canvas.toDataURL());
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  const withOslo = await picture();
  await page.getByLabel("Node of Map").focus();
  for (const key of ["Space", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await eventually(() => page.locator("output").textContent(), "b");
  await until(async () => await picture() !== withOslo);
  await page.getByLabel("Node of Map").selectOption("Oslo");
  await until(async () => await picture() === withOslo);
  await page.mouse.click(...await pointAt(page, "Bodø"));
  await page.getByText("Too far.").waitFor();
  await until(async () => await picture() === withOslo);
  await assertAccessible(page);
});

Deno.test("new data is drawn in place, with the zoom and the position that the user chose", async () => {
  await using page = await open(Towns, { init });
  await drawn(page);
  const first = (await painted(page)).Oslo;
  await page.getByRole("button", { name: "Zoom out" }).press("Enter");
  await until(async () => (await painted(page)).Oslo.scale !== first.scale);
  const zoomed = (await painted(page)).Oslo;
  const box = await page.locator("canvas").boundingBox();
  await page.mouse.move(box.x + 20, box.y + 20);
  await page.mouse.down();
  await page.mouse.move(box.x + 120, box.y + 40, { steps: 4 });
  await page.mouse.up();
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  const chosen = (await painted(page)).Oslo;
  assertLess(zoomed.x, chosen.x);
  const canvas = await page.locator("canvas").elementHandle();
  await page.getByText("Change").click();
  await eventually(() => texts(page), ["Bjørgvin", "Molde", "Oslo", "rail"]);
  assertEquals((await painted(page)).Oslo, chosen);
  assert(await canvas.evaluate((element) => element.isConnected));
  await page.getByRole("button", { name: "Fit" }).click();
  await until(async () => (await painted(page)).Oslo.scale !== chosen.scale);
});

Deno.test("it follows the system's theme, data-theme, a theme controller, and its size", async () => {
  await using page = await open(
    () => (
      <>
        <input type="checkbox" class="theme-controller" value="dark" />
        <Towns />
      </>
    ),
    { init },
  );
  await drawn(page);
  const colours = async () => ["Oslo", "rail"].map(((all) => (text) => all[text].colour)(await painted(page)));
  const light = await colours();
  await page.emulateMedia({ colorScheme: "dark" });
  await until(async () => (await colours())[0] !== light[0]);
  const dark = await colours();
  assertNotEquals(dark[1], light[1]);
  await page.evaluate(() => document.documentElement.dataset.theme = "light");
  await eventually(colours, light);
  await page.getByRole("checkbox").check();
  await eventually(colours, dark);
  await page.locator(".at-network").evaluate((element) => element.style.width = "302px");
  await eventually(() => page.locator("canvas").evaluate((canvas) => canvas.width), 300);
});

Deno.test("a layout that would never settle comes to rest", async () => {
  const options = { physics: { minVelocity: 0, stabilization: false } };
  await using page = await open(
    () => <Network id="x" label="X" nodes={[{ id: 1 }, { id: 2 }]} edges={[]} options={options} />,
    { init },
  );
  await drawn(page);
  await until(() =>
    page.evaluate(async () => {
      const before = globalThis.painted;
      for (let i = 0; i < 5; i++) await new Promise(requestAnimationFrame);
      return globalThis.painted === before;
    })
  );
});

Deno.test("odd ids and labels are drawn as text, in the tooltip too", async () => {
  const odd = '<b>"x"&';
  const nodes = [{ id: odd, title: odd }, { id: "constructor", label: "中文 😀" }, { id: "", label: "w".repeat(500) }];
  await using page = await open(
    () => (
      <Network
        id={odd}
        label={odd}
        nodes={nodes}
        edges={[{ from: "", to: "constructor" }]}
        options={{ physics: false, layout: { hierarchical: { nodeSpacing: 400, treeSpacing: 400 } } }}
      />
    ),
    { init, viewport: { width: 375, height: 600 } },
  );
  await drawn(page);
  assertEquals(await texts(page), [odd, `${"w".repeat(31)}…`, "中文 😀"]);
  await page.mouse.move(...await pointAt(page, odd));
  await eventually(() => page.locator(".vis-tooltip").textContent(), odd);
  assertEquals(await page.evaluate(() => [document.querySelector("b"), document.documentElement.scrollWidth]), [
    null,
    375,
  ]);
});

Deno.test("if the library cannot be fetched it says so, and the list still selects", async () => {
  await using page = await open(() => (
    <>
      <div style="height:3000px" />
      <Towns />
    </>
  ), { expectedErrors: /Failed to/ });
  await page.route("**/drawing-*.js", (route) => route.abort());
  await page.locator(".at-network").scrollIntoViewIfNeeded();
  await page.getByRole("alert").getByText("The graph could not be drawn.").waitFor();
  await page.getByLabel("Node of Map").selectOption("Oslo");
  await eventually(() => page.locator("output").textContent(), "a");
});

function Drawer() {
  instance("long ".repeat(100), { text: "x".repeat(500) }).command("y".repeat(500), () => {});
  return inPage(
    <div id="drawer" style="width:250px">
      <InstancesInspector />
      <CommandsInspector />
    </div>,
  );
}

Deno.test("production shows no inspector", async () => {
  await using page = await open(Drawer);
  assertEquals(await page.locator("#drawer").innerHTML(), "");
});

Deno.test("inspectors that are turned on open by keyboard, fit 250 px and are accessible", async () => {
  await using page = await open(Drawer, { app: { inspectors: true } });
  for (const name of ["Instances", "Commands", /^long/]) await page.getByRole("button", { name }).press("Enter");
  await page.locator("pre").waitFor();
  const width = () => page.locator("#drawer").evaluate((drawer) => drawer.scrollWidth);
  assertEquals(await width(), 250);
  await assertAccessible(page);
  await page.emulateMedia({ colorScheme: "dark" });
  for (const button of await page.getByRole("button", { name: "Graph" }).all()) await button.press("Enter");
  // A graph is drawn once it comes into view.
  for (const i of [0, 1]) {
    await page.locator(".at-network").nth(i).scrollIntoViewIfNeeded();
    await page.locator("[data-status=drawn]").nth(i).waitFor();
  }
  assertEquals(await width(), 250);
  await assertAccessible(page);
});
