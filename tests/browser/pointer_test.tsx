import { assertEquals } from "@std/assert";
import { Click, instance, Measure, Mouse, Resize, Resizer } from "@atoll/core";
import { eventually, open, settled } from "../support/browser.ts";

async function openClicks(bindings, options) {
  const clicks = [];
  const page = await open(() => {
    const note = instance("x", {}).command("note", { input: Click }, (click) => clicks.push(click));
    return (
      <main>
        <section>
          <Mouse clicks={bindings(note)} />
          <p data-item="1">In</p>
          <input />
        </section>
        <h1>Out</h1>
      </main>
    );
  }, options);
  const heard =
    async () => (await settled(page), clicks.splice(0).map((click) => `${click.clicks} ${click.item ?? click.inside}`));
  return Object.assign(page, { heard });
}

const isMenuHeldBack = (page, selector) =>
  page.$eval(selector, (e) => !e.dispatchEvent(new MouseEvent("contextmenu", { bubbles: true, cancelable: true })));

Deno.test("clicks are told apart by button, modifiers and sequence", async () => {
  const names = ["click", "rclick", "ctrl+click", "Shift+Alt+click", "click click", "click right_click"];
  await using page = await openClicks((note) => Object.fromEntries(names.map((name) => [name, note])));
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000);
  await page.click("p", { button: "right" });
  await page.click("p", { modifiers: ["Control"] });
  await page.click("p", { modifiers: ["Shift", "Alt"] });
  await page.dblclick("p");
  await page.click("p");
  await page.click("p", { button: "right" });
  await page.click("p");
  assertEquals(await page.heard(), names.slice(1).map((name) => `${name} 1`));
  await page.clock.runFor(500);
  assertEquals(await page.heard(), ["click 1"]);
});

Deno.test("ctrl+click is Cmd on a Mac", async () => {
  const init = () => Object.defineProperty(navigator, "platform", { value: "MacIntel" });
  await using page = await openClicks((note) => ({ "ctrl+click": note }), { init });
  await page.click("p", { modifiers: ["Control"] });
  await page.click("p", { modifiers: ["Meta"] });
  assertEquals(await page.heard(), ["ctrl+click 1"]);
});

Deno.test("a click is heard from outside, a right click only inside, and neither in a text field", async () => {
  await using page = await openClicks((note) => ({
    click: { run: note, outside: true },
    rclick: { run: note, outside: true },
  }));
  for (const selector of ["h1", "p", "input"]) await page.click(selector);
  assertEquals(await page.heard(), ["click false", "click 1"]);
  const held = [await isMenuHeldBack(page, "h1"), await isMenuHeldBack(page, "p"), await isMenuHeldBack(page, "input")];
  assertEquals([held, await page.heard()], [[false, true, false], ["rclick 1"]]);
});

function Side() {
  const { state, command } = instance("side", { width: 200, clicks: 0 });
  const resize = command("resize", { input: Resize, silent: true }, ({ size }) => state.width = size);
  return (
    <aside style={`position:relative;height:200px;width:${state.width}px`}>
      <Resizer edge="end" size={state.width} min={150} max={400} onResize={resize} />
      <button type="button" {...command("reset", () => state.width = 200)}>Reset</button>
      <output {...command("add", () => state.clicks++)}>{state.clicks}</output>
    </aside>
  );
}

const width = (page) => page.$eval("aside", (aside) => aside.offsetWidth);
const sizes = (page) => page.network.commands.flatMap(({ input }) => input?.size ?? []);

Deno.test("a drag stays within its bounds, outlasts a patch, and makes one request at its end", async () => {
  await using page = await open(Side, { delay: 300 });
  await page.mouse.move(200, 100);
  await page.mouse.down();
  await page.mouse.move(20, 100, { steps: 3 });
  assertEquals(await width(page), 150);
  await page.mouse.move(900, 100, { steps: 3 });
  await page.$eval("output", (output) => output.click());
  await eventually(() => page.textContent("output"), "1");
  assertEquals([await width(page), sizes(page)], [400, []]);
  await page.mouse.move(320, 100);
  await page.mouse.up();
  await page.click("button");
  await settled(page);
  assertEquals([await width(page), sizes(page), await page.getAttribute(".at-resizer", "aria-valuenow")], [
    200,
    [320],
    "200",
  ]);
});

Deno.test("arrow keys, Home and End resize, and the size is stored", async () => {
  await using page = await open(Side);
  await page.getByRole("separator").focus();
  for (const key of ["ArrowRight", "End", "Home", "Shift+ArrowRight", "ArrowLeft"]) await page.keyboard.press(key);
  await settled(page);
  assertEquals(sizes(page), [210, 400, 150, 200, 190]);
  await page.reload();
  assertEquals(await width(page), 190);
});

Deno.test("a touch drags, and a cancelled one ends the drag", async () => {
  await using page = await open(Side, { hasTouch: true });
  const devtools = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => devtools.send("Input.dispatchTouchEvent", { type, touchPoints });
  await touch("touchStart", { x: 200, y: 100 });
  await touch("touchMove", { x: 260, y: 100 });
  await eventually(() => width(page), 260);
  await touch("touchCancel");
  await eventually(() => sizes(page), [260]);
  await page.mouse.move(261, 100);
  assertEquals(await width(page), 260);
});

Deno.test("an element's size and scroll position are reported", async () => {
  await using page = await open(() => {
    const { state, command } = instance("x", { seen: "" }, { scope: "page" });
    const measure = command("measure", { input: Measure }, (m) => state.seen = `${m.height} ${m.scrollTop}`);
    return (
      <main>
        <div style="height:50vh;overflow:auto">
          <Resizer onMeasure={measure} />
          <p style="height:5000px" />
        </div>
        <output>{state.seen}</output>
      </main>
    );
  }, { viewport: { width: 800, height: 600 } });
  await eventually(() => page.textContent("output"), "300 0");
  await page.$eval("main > div", (div) => div.scrollTop = 700);
  await page.setViewportSize({ width: 800, height: 400 });
  await eventually(() => page.textContent("output"), "200 700");
});
