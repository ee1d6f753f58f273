import { assertEquals, assertStringIncludes } from "@std/assert";
import { h } from "preact";
import { z } from "zod";
import { instance } from "@atoll/core";
import { visit } from "@atoll/core/testing";
import { registerIslands } from "../../lib/render/island.ts";
import { appWith, bodyOf, rawPage } from "../support/app.ts";

const NAMES = ["__proto__", "constructor", "__proto__.polluted", "constructor[prototype][polluted]"];

function assertPlain(value, keys) {
  assertEquals([Object.getPrototypeOf(value), Object.keys(value), {}.polluted], [Object.prototype, keys, undefined]);
}

Deno.test("__proto__ and constructor are ordinary names in a form and a query", async () => {
  const seen = {};
  function Page({ query }) {
    seen.query = query;
    return (
      <form {...instance("x", {}).command("save", { input: z.any() }, (form) => seen.form = form)}>
        {[...NAMES, ...NAMES].map((name, i) => <input key={i} name={name} value="yes" />)}
        <button type="submit">Save</button>
      </form>
    );
  }
  await using app = await appWith({ "index.tsx": Page });
  await using user = await visit(`/?${[...NAMES, ...NAMES].map((name) => `${name}=yes`).join("&")}`, { app });
  await user.click("Save");
  assertPlain(seen.form, NAMES);
  assertPlain(seen.query, NAMES);
});

Deno.test("__proto__ and constructor are ordinary keys in JSON input, in stored state and in a binding", async () => {
  let seen;
  function Page() {
    const { state, command, bind } = instance("x", { kept: {}, bound: {} });
    seen = state;
    return (
      <p {...command("keep", { input: z.any() }, (input) => state.kept = input)}>
        <input {...bind("bound.__proto__")} />
      </p>
    );
  }
  await using app = await appWith({ "index.tsx": Page });
  const page = await rawPage(app);
  const json = '{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}}}';
  await page.send({ command: "x/keep", input: JSON.parse(json) });
  await page.send({ field: [/data-at-bind="([^"]*)"/.exec(page.html)[1], ["typed"]] });
  for (const key of ["x/__proto__/polluted", "x/constructor/prototype/polluted", "__proto__", "constructor"]) {
    assertEquals((await page.send({ field: [key, ["yes"]] })).refused, true);
    assertEquals((await page.send({ command: key })).refused, true);
  }
  assertStringIncludes(await page.body(), 'value="typed"');
  assertEquals(JSON.stringify(seen), `{"kept":${json},"bound":{"__proto__":"typed"}}`);
  assertPlain(seen.kept, ["__proto__", "constructor"]);
  assertPlain(seen.bound, ["__proto__"]);
});

function Links({ url }) {
  const names = ["href", "HREF", "src", "action", "formAction", "xlinkHref", "data", "hx-get", "data-hx-post"];
  return (
    <form action={url} hx-post={url}>
      <a href={url} />
      <iframe src={url} />
      <object data={url} />
      <button type="submit" formAction={url} />
      {names.map((name) => h("a", { [name]: url }))}
    </form>
  );
}

Deno.test("URLs that would run are neutralised in both kinds of JSX and in islands, and others are left", async () => {
  const Island = (props) => <Links {...props} />;
  registerIslands(import.meta.url, { Island });
  const Page = ({ query }) => [<Links key="page" url={query.url} />, <Island key="island" url={query.url} />];
  await using app = await appWith({ "index.tsx": Page });
  const blocked = async (
    url,
  ) => [url, (await bodyOf(app.request(`/?${new URLSearchParams({ url })}`))).split('="about:invalid"').length - 1];

  const scripts = ["javascript:go()", "\x01 JaVa\tScRiPt\n:go()", "vbscript:go", "js:go()"];
  const pages = [
    "data:text/html,<p>",
    "DATA: text/html;base64,AA",
    "data:application/xhtml+xml,",
    "data:text/javascript,",
  ];
  for (const url of [...scripts, ...pages]) assertEquals(await blocked(url), [url, 30]);
  const safe = [
    "/javascript:go",
    "https://a.example/?js:",
    "mailto:a@a.example",
    "data:image/png;base64,",
    "data:text/csv,a",
  ];
  for (const url of safe) assertEquals(await blocked(url), [url, 0]);
});
