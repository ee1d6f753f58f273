import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { z } from "zod";
import { focus, instance, keepForm, refuse, Region, togglePopup } from "@atoll/core";
import { visit } from "@atoll/core/testing";
import { appWith, rawPage } from "../support/app.ts";

async function postWithoutScript(page, fields) {
  await using app = await appWith({ "index.tsx": page });
  const { html, cookie } = await rawPage(app);
  const init = { method: "POST", headers: { cookie }, body: new URLSearchParams(fields) };
  return await (await app.request(`/${/action="([^"]*)"/.exec(html)[1]}`, init)).text();
}

Deno.test("fifty fields posted without script are set in one render, before any onChange runs", async () => {
  const names = Array.from({ length: 50 }, (_, i) => `f${i}`);
  const seen = new Set();
  let renders = 0;
  await postWithoutScript(() => {
    renders++;
    const { state, bind, command } = instance("x", Object.fromEntries(names.map((name) => [name, ""])));
    const onChange = () => seen.add(Object.values(state).join(""));
    return (
      <form {...command("go", () => {})}>
        {names.map((name) => <input key={name} {...bind(name, { onChange, pure: true })} />)}
      </form>
    );
  }, names.map((name) => [`x/${name}`, "a"]));
  assertEquals([renders, [...seen]], [3, ["a".repeat(50)]]);
});

Deno.test("without script, a refused field does not undo its neighbours", async () => {
  const html = await postWithoutScript(() => {
    const { state, bind, command } = instance("x", { a: "", b: "", n: 0 });
    return (
      <form {...command("go", () => {})}>
        <input {...bind("a")} />
        <input {...bind("b", { pure: true, onChange: () => refuse("Not b.") })} />
        <input {...bind("n")} />
        stored: {state.a},{state.b},{state.n}
      </form>
    );
  }, { "x/a": "A", "x/b": "B", "x/n": "many" });
  for (const text of ["stored: A,,0", "Not b.", "Enter a number."]) assertStringIncludes(html, text);
});

function Checked() {
  const { state, command } = instance("x", { tries: 0, rows: 0 }, { scope: "page" });
  const check = command("check", { input: z.object({ word: z.string() }) }, () => {
    state.tries++;
    keepForm();
    togglePopup("more", true);
    focus("word");
  });
  return (
    <form {...check}>
      <details id="more" open>
        <summary>More</summary>
        <input id="word" name="word" aria-label="Word" />
      </details>
      <button type="submit">Check</button>
      <button type="submit" {...command("add", { on: "click" }, () => state.rows++)}>Add</button>
      {state.tries} tries, {state.rows} rows
    </form>
  );
}

Deno.test("typed text outlasts a click command and a kept form, which opens what the user closed", async () => {
  await using user = await visit(Checked);
  await user.type("Word", "kept");
  await user.click("More");
  await user.click("Add");
  assertEquals(user.findAll("Word"), []);
  await user.click("Check");
  user.assertText("1 tries, 1 rows");
  assertEquals(user.find("Word").value, "kept");
});

Deno.test("without script, a kept form shows its text again and has the focus where the handler put it", async () => {
  assertMatch(await postWithoutScript(Checked, { word: "kept" }), /<input id="word"[^>]* value="kept" autofocus>/);
});

Deno.test("page state follows its initial value until it is changed", async () => {
  let outside = 1;
  await using user = await visit(() => {
    const { state, command } = instance("x", { n: outside }, { scope: "page" });
    return (
      <main>
        <button type="button" {...command("outside", () => outside++)}>Outside</button>
        <button type="button" {...command("own", () => state.n += 10)}>Own</button>
        n={state.n}
      </main>
    );
  });
  await user.click("Outside");
  user.assertText("n=2");
  await user.click("Own");
  await user.click("Outside");
  user.assertText("n=12");
});

Deno.test("a form's file input and submit button work without script from inside a region", async () => {
  await using user = await visit(() => {
    const { command } = instance("x", {});
    return (
      <form {...command("send", () => {})}>
        <Region id="part">
          <input type="file" name="file" />
          <button type="submit" {...command("other", () => {})}>Other</button>
        </Region>
      </form>
    );
  });
  assertEquals(user.find({ selector: "form" }).attribute("enctype"), "multipart/form-data");
  assertStringIncludes(user.find("Other").attribute("formaction"), "x%2Fother");
});
