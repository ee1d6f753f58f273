import { assertEquals } from "@std/assert";
import { instance, Keyboard, KeyPress } from "@atoll/core";
import { eventually, focusedName, open, settled } from "../support/browser.ts";

/** Opens a page whose shortcuts note what they hear. `heard()` gives the notes since it was last called. */
async function openKeys(view, options) {
  const presses = [];
  const page = await open(() => {
    const { state, command } = instance("keys", { on: true });
    const note = command("note", { input: KeyPress }, (press) => presses.push(press));
    return <main>{view(note, state, command)}</main>;
  }, options);
  const heard = async (
    field = "keys",
  ) => (await settled(page), presses.splice(0).map((press) => field ? press[field] : press));
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  return Object.assign(page, { heard, press });
}

const all = (note, ...keys) => <Keyboard keys={Object.fromEntries(keys.map((key) => [key, note]))} />;
const dispatch = (page, init) =>
  page.evaluate(
    (init) => !document.body.dispatchEvent(new KeyboardEvent("keydown", { bubbles: true, cancelable: true, ...init })),
    init,
  );

Deno.test("chords and sequences fire in any letter case, for every listener", async () => {
  await using page = await openKeys((note) => [
    all(note, "Ctrl+S", "mod+k", "ESC", "g i", "shift shift", "ctrl+c ctrl+c", "?"),
    all(note, "ESC"),
  ]);
  await page.press(
    "Control+s",
    "Control+k",
    "Escape",
    "g",
    "i",
    "Shift",
    "Shift",
    "Control+c",
    "Control+c",
    "Shift+?",
    "s",
    "i",
  );
  assertEquals(await page.heard(), ["Ctrl+S", "mod+k", "ESC", "ESC", "g i", "shift shift", "ctrl+c ctrl+c", "?"]);
  assertEquals(await dispatch(page, { key: "s", ctrlKey: true }), true);
  assertEquals(
    await dispatch(page, { key: "c", ctrlKey: true }),
    false,
    "the start of a sequence must not stop a copy",
  );
});

Deno.test("a shortcut waits 500 ms only while another listener's longer sequence could match", async () => {
  await using page = await openKeys((note) => [all(note, "g", "x"), all(note, "g i")]);
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000);
  await page.press("x", "g");
  await page.clock.runFor(499);
  assertEquals(await page.heard(), ["x"]);
  await page.clock.runFor(1);
  assertEquals(await page.heard(), ["g"]);
  await page.press("g", "i", "g", "x");
  assertEquals(await page.heard(), ["g i", "g", "x"]);
});

Deno.test("a handler learns where the focus is, and a binding can ask for it inside", async () => {
  await using page = await openKeys((note) => (
    <section tabIndex={0}>
      <Keyboard keys={{ a: note, b: { run: note, inside: true } }} />
      <button type="button" data-item="row 1">In</button>
    </section>
  ));
  await page.press("a", "b", "Tab", "b", "Tab", "b");
  assertEquals(await page.heard(""), [
    { keys: "a", focused: false, inside: false },
    { keys: "b", focused: true, inside: true },
    { keys: "b", focused: false, inside: true, item: "row 1" },
  ]);
});

Deno.test("shortcuts are quiet in text fields unless they opt in, and always during composition", async () => {
  await using page = await openKeys((
    note,
  ) => [<Keyboard key="k" keys={{ a: note, esc: { run: note, inFields: true } }} />, <input key="i" />]);
  await page.focus("input");
  await page.press("a", "Escape");
  await dispatch(page, { key: "Escape", isComposing: true });
  assertEquals([await page.heard(), await page.inputValue("input")], [["esc"], "a"]);
});

Deno.test("shortcuts work on a Russian layout and with Option on a Mac, where mod is Cmd", async () => {
  const init = () => Object.defineProperty(navigator, "platform", { value: "MacIntel" });
  await using page = await openKeys((note) => all(note, "mod+s", "alt+a", "alt+e"), { init });
  await dispatch(page, { key: "ы", code: "KeyS", metaKey: true });
  await dispatch(page, { key: "s", code: "KeyS", ctrlKey: true });
  await dispatch(page, { key: "å", code: "KeyA", altKey: true });
  await dispatch(page, { key: "Dead", code: "KeyE", altKey: true });
  assertEquals(await page.heard(), ["mod+s", "alt+a", "alt+e"]);
});

Deno.test("there is one document listener, and it goes with the last binding", async () => {
  await using page = await openKeys((note, state, command) =>
    state.on && [all(note, "a"), all(note, "b"), all(command("off", () => state.on = false), "q")]
  );
  const devtools = await page.context().newCDPSession(page);
  async function keyListeners() {
    const { result: { objectId } } = await devtools.send("Runtime.evaluate", { expression: "document" });
    const { listeners } = await devtools.send("DOMDebugger.getEventListeners", { objectId });
    return listeners.filter(({ type }) => type === "keydown").length;
  }
  assertEquals(await keyListeners(), 1);
  await page.press("q");
  await eventually(keyListeners, 0);
});

Deno.test("a shortcut can make a plain htmx request", async () => {
  await using page = await open({
    "index.tsx": () => (
      <main>
        <Keyboard keys={{ h: { "hx-get": "/help", "hx-target": "#help" } }} />
        <p id="help" />
      </main>
    ),
    "help.tsx": ({ query }) => <b>Help for {query.keys}</b>,
  });
  await page.keyboard.press("h");
  await page.locator("#help").getByText("Help for h").waitFor();
});

Deno.test("arrows, Home, End and typing move the focus with no round trip, and leave one tab stop", async () => {
  await using page = await openKeys((note) => (
    <div role="menu">
      <Keyboard roving={{ items: "[role=menuitem]", typeahead: true }} keys={{ down: note }} />
      {["Copy", "Cut", "Paste", "Quit"].map((name, i) => <p key={name} role="menuitem" tabIndex={i ? -1 : 0}>{name}
      </p>)}
    </div>
  ));
  const visited = [];
  for (const key of ["Tab", "ArrowDown", "ArrowUp", "p", "Home", "End"]) {
    await page.press(key);
    visited.push(await focusedName(page));
  }
  assertEquals([visited, page.network.commands], [["Copy", "Cut", "Copy", "Paste", "Copy", "Quit"], []]);
  await page.press("ArrowDown");
  assertEquals(await page.heard(), ["down"]);
  assertEquals(await page.locator("[tabindex='0']").allTextContents(), ["Quit"]);
});

Deno.test("a popover inside an element keeps its keys to itself", async () => {
  const heard = [];
  await using page = await open(() => (
    <main>
      <Keyboard keys={{ delete: { run: instance("x", {}).command("x", () => heard.push("delete")), inside: true } }} />
      <button type="button" popovertarget="menu">Open</button>
      <div id="menu" popover="auto">
        <button type="button">Item</button>
      </div>
    </main>
  ));
  await page.getByText("Open").click();
  await page.getByText("Item").press("Delete");
  await page.getByText("Open").press("Delete");
  await settled(page);
  assertEquals(heard, ["delete"]);
});
