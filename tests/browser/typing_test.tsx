import { assertEquals } from "@std/assert";
import { z } from "zod";
import { instance, refuse, Region } from "@atoll/core";
import { eventually, focusedName, open, settled } from "../support/browser.ts";
import { until } from "../support/until.ts";

const SLOW = { delay: 300 };

const sent = (page, count = 1) => until(() => page.network.commands.length >= count);
const values = (page) => page.$$eval("input,textarea,select", (fields) => fields.map((field) => field.value));

function Chat() {
  const { state, command, bind } = instance("chat", { draft: "", lines: [] });
  const send = command("send", () => {
    state.lines.push(state.draft);
    state.draft = "";
  });
  return (
    <main>
      {state.lines.map((line) => (
        <div key={line}>
          <p>{line}</p>
        </div>
      ))}
      <div>
        <form {...send}>
          <input aria-label="Draft" {...bind("draft")} />
        </form>
      </div>
    </main>
  );
}

Deno.test("filling field A, Tab, then field B reverts neither", async () => {
  await using page = await open(() => {
    const { state, bind } = instance("form", { a: "", b: "" });
    return (
      <main>
        <input {...bind("a")} />
        <textarea {...bind("b")} />
        <output>{state.a}|{state.b}</output>
      </main>
    );
  }, SLOW);
  await page.focus("input");
  await page.keyboard.type("first");
  await page.keyboard.press("Tab");
  await page.keyboard.type("second");
  await eventually(() => page.textContent("output").then((text) => text.startsWith("first|")), true);
  await page.keyboard.type(" half");
  assertEquals(await values(page), ["first", "second half"]);
  await eventually(() => page.textContent("output"), "first|second half");
  assertEquals(await values(page), ["first", "second half"]);
});

Deno.test("typing then Enter saves the whole text, and the handler clears the focused field", async () => {
  await using page = await open(Chat, SLOW);
  await page.focus("input");
  await page.keyboard.type("hello world\n");
  await eventually(() => page.locator("p").allTextContents(), ["hello world"]);
  assertEquals([await values(page), await focusedName(page)], [[""], "Draft"]);
});

Deno.test("typing on while a handler clears the field keeps only what came after", async () => {
  await using page = await open(Chat, SLOW);
  const gate = Promise.withResolvers();
  page.network.intercept = (answer) => gate.promise.then(answer);
  await page.focus("input");
  await page.keyboard.type("one\ntwo\nthr");
  gate.resolve();
  await settled(page);
  await page.keyboard.type("ee");
  assertEquals([await page.locator("p").allTextContents(), await values(page)], [["one", "two"], ["three"]]);
});

Deno.test("typing is debounced", async () => {
  await using page = await open(() => {
    const { state, bind } = instance("x", { text: "" });
    return (
      <main>
        <input {...bind("text", { debounce: 60_000 })} />
        <output>{state.text}</output>
      </main>
    );
  });
  await page.locator("input").pressSequentially("abcdef");
  await page.keyboard.press("Tab");
  await eventually(() => page.textContent("output"), "abcdef");
  assertEquals(page.network.commands.map(({ field }) => field[1]), [["abcdef"]]);
});

Deno.test("a box that the server refuses ends unticked", async () => {
  await using page = await open(() => {
    const { state, command, bind } = instance("x", { agreed: false });
    return (
      <main>
        <input type="checkbox" {...bind("agreed", { onChange: () => refuse("Not yet.") })} />
        <input type="checkbox" checked={state.agreed} {...command("toggle", () => refuse("Nor this."))} />
      </main>
    );
  }, SLOW);
  for (const box of await page.locator("input").all()) await box.click();
  await page.getByText("Not yet.").waitFor();
  await page.getByText("Nor this.").waitFor();
  assertEquals(await page.locator(":checked").count(), 0);
});

Deno.test("a patch keeps caret, selection, scroll, unbound text and an opened details", async () => {
  await using page = await open(() => {
    const { state, command } = instance("x", { clicks: 0 });
    return (
      <main>
        {state.clicks > 0 && <div>News</div>}
        <div>
          <input name="free" aria-label="Free" />
        </div>
        <details>
          <summary>More {state.clicks}</summary>Inside
        </details>
        <Region id="scroller" style="height:50px;overflow:auto">
          <p style="height:500px">{state.clicks}</p>
        </Region>
        <button type="button" {...command("add", () => state.clicks++)}>Add</button>
      </main>
    );
  }, SLOW);
  await page.click("summary");
  await page.fill("input", "unsent text");
  await page.evaluate(() => {
    document.querySelector("input").setSelectionRange(2, 5);
    document.querySelector("#scroller").scrollTop = 120;
    document.querySelector("button").click();
  });
  await page.getByText("News").waitFor();
  const seen = await page.evaluate(() => {
    const { value, selectionStart, selectionEnd } = document.activeElement;
    return [
      value,
      selectionStart,
      selectionEnd,
      document.querySelector("#scroller").scrollTop,
      document.querySelector("details").open,
    ];
  });
  assertEquals(seen, ["unsent text", 2, 5, 120, true]);
});

Deno.test("a patch does not break an IME composition", async () => {
  await using page = await open(() => {
    const { state, bind } = instance("x", { text: "" });
    return (
      <main>
        <input {...bind("text", { schema: z.string().toUpperCase() })} />
        <output>{state.text}</output>
      </main>
    );
  }, SLOW);
  const ime = await page.context().newCDPSession(page);
  await page.focus("input");
  await ime.send("Input.imeSetComposition", { text: "ni", selectionStart: 2, selectionEnd: 2 });
  await eventually(() => page.textContent("output"), "NI");
  await settled(page);
  assertEquals(await values(page), ["ni"]);
  await ime.send("Input.insertText", { text: "你" });
  await eventually(() => page.textContent("output"), "你");
  assertEquals(await values(page), ["你"]);
});

Deno.test("text that a schema reshapes is left alone until the field loses focus", async () => {
  await using page = await open(() => {
    const { bind } = instance("x", { text: "" });
    return (
      <main>
        <input {...bind("text", { schema: z.string().trim() })} />
        <input {...bind("text")} />
      </main>
    );
  }, SLOW);
  await page.locator("input").first().pressSequentially("a ");
  await eventually(() => values(page), ["a ", "a"]);
  await page.keyboard.type("b ");
  await page.keyboard.press("Tab");
  await eventually(() => values(page), ["a b", "a b"]);
});

Deno.test("text typed for one row never shows in another", async () => {
  await using page = await open(() => {
    const { state, command } = instance("x", { rows: ["a", "b"] });
    return (
      <main>
        {state.rows.map((row) => (
          <form key={row} {...command(`save ${row}`, () => {})}>
            <input name="note" aria-label={row} />
          </form>
        ))}
        <button type="button" {...command("drop", () => state.rows.shift())}>Drop</button>
      </main>
    );
  }, SLOW);
  await page.getByLabel("a").fill("for a");
  await page.getByLabel("b").fill("for b");
  await page.getByText("Drop").click();
  await eventually(() => values(page), ["for b"]);
});

Deno.test("every kind of field follows the user and then the server", async () => {
  const initial = { n: 1, level: 2, day: "2030-01-02", tags: ["a"], size: "s", pick: "x", many: ["x"], long: "\nText" };
  await using page = await open(() => {
    const { state, command, bind, reset } = instance("x", initial);
    const options = ["x", "y", "z"].map((value) => <option key={value}>{value}</option>);
    return (
      <main>
        <input id="n" type="number" {...bind("n")} />
        <input id="level" type="range" {...bind("level")} />
        <input id="day" type="date" {...bind("day")} />
        {["a", "b"].map((value) => <input key={value} id={value} type="checkbox" {...bind("tags", { value })} />)}
        {["s", "m"].map((value) => <input key={value} id={value} type="radio" {...bind("size", { value })} />)}
        <select id="pick" {...bind("pick")}>{options}</select>
        <select id="many" multiple {...bind("many")}>{options}</select>
        <textarea {...bind("long")} />
        <button type="button" {...command("reset", reset)}>Reset</button>
        <output>{JSON.stringify(state)}</output>
      </main>
    );
  }, { delay: 50 });
  const shown = () =>
    page.$$eval("input,textarea,option", (all) => all.map((e) => [e.value, e.checked, e.selected].join()));
  const before = await shown();
  await page.fill("#n", "1.5");
  await page.fill("#level", "70");
  await page.fill("#day", "2031-05-06");
  for (const id of ["#b", "#a", "#m"]) await page.click(id);
  await page.selectOption("#pick", "z");
  await page.selectOption("#many", ["y", "z"]);
  await page.fill("textarea", "a\nb");
  await settled(page);
  const changed = {
    n: 1.5,
    level: 70,
    day: "2031-05-06",
    tags: ["b"],
    size: "m",
    pick: "z",
    many: ["y", "z"],
    long: "a\nb",
  };
  assertEquals(JSON.parse(await page.textContent("output")), changed);
  await page.click("button");
  await eventually(shown, before);
});

Deno.test("text typed before the script has loaded is sent", async () => {
  await using page = await open(Chat);
  const gate = Promise.withResolvers();
  await page.route("**/*.js", (route) => gate.promise.then(() => route.continue()));
  await page.reload({ waitUntil: "commit" });
  await page.fill("input", "early");
  gate.resolve();
  await sent(page);
  assertEquals(page.network.commands.map(({ field }) => field[1]), [["early"]]);
});

Deno.test("markup that a user types stays text through a patch", async () => {
  await using page = await open(Chat);
  const text = `</p></body><img src=x onerror=alert(1)><!--x--> "q" &amp; <hx-partial> data-at-stub $& 你好`;
  await page.fill("input", text);
  await page.keyboard.press("Enter");
  await eventually(() => page.locator("p").allTextContents(), [text]);
  assertEquals(await page.locator("img").count(), 0);
});
