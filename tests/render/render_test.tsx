import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import * as fc from "fast-check";
import { createContext, h } from "preact";
import { useContext, useId } from "preact/hooks";
import { Head, htmxRequest, htmxResponse, instance, redirect, Region } from "@atoll/core";
import { visit } from "@atoll/core/testing";
import { appWith, bodyOf, captureErrors, rawPage } from "../support/app.ts";

async function rendered(Page) {
  await using app = await appWith({ "index.tsx": Page });
  return await bodyOf(app.request("/"));
}

Deno.test("async siblings load side by side, at any depth, and keep their order", async () => {
  // Each waits for all the others to have started, so one after another would never end.
  const gate = Promise.withResolvers();
  let started = 0;
  async function Slow({ name }) {
    if (++started === 3) gate.resolve();
    await gate.promise;
    return <b>{name}</b>;
  }
  const Outer = async () => (
    <i>
      {await "in"}
      <Slow name="b" />
    </i>
  );
  assertEquals(
    await rendered(() => (
      <p>
        <Slow name="a" />
        <Outer />
        <Slow name="c" />
      </p>
    )),
    "<p><b>a</b><i>in<b>b</b></i><b>c</b></p>",
  );
});

Deno.test("Preact's context reaches through async components and regions, and useId stays unique", async () => {
  const Color = createContext("none");
  const Leaf = () => <b id={useId()}>{useContext(Color)}</b>;
  const Later = async () =>
    await (
      <Region id="r">
        <Leaf />
      </Region>
    );
  await using user = await visit(() => (
    <p>
      <Color.Provider value="red">
        <Later />
        <Leaf />
      </Color.Provider>
      <Leaf />
    </p>
  ));
  assertEquals(user.findAll({ selector: "b" }).map(({ text }) => text), ["red", "red", "none"]);
});

Deno.test("<Head> sets title and meta from anywhere, and the later one wins", async () => {
  const Deep = async () =>
    await (
      <Head>
        <title>{"<Deep>"}</title>
        <meta name="description" content="new" />
      </Head>
    );
  await using app = await appWith({
    "_app.tsx": ({ Component }) => (
      <html lang="fr">
        <head>
          <title>App</title>
          <meta name="description" content="old" />
        </head>
        <body>
          <Component />
        </body>
      </html>
    ),
    "index.tsx": () => (
      <main>
        <Deep />
      </main>
    ),
  });
  const html = await (await app.request("/")).text();
  assertMatch(
    html,
    /^<!DOCTYPE html><html lang="fr"><head><meta charset="utf-8">.*<title>&lt;Deep&gt;<\/title>.*content="new".*<\/head>/,
  );
  assertNotMatch(html, /old|App/);
});

Deno.test("one URL gives a page to a browser or a history restore, and a fragment to htmx", async () => {
  await using app = await appWith({
    "_layout.tsx": ({ Component }) => (
      <main>
        <Component />
      </main>
    ),
    "index.tsx": () => <p>Hi</p>,
  });
  const htmx = { "HX-Request": "true" };
  const fragment = await app.request("/", { headers: { ...htmx, "HX-Request-Type": "partial" } });
  assertEquals([await fragment.text(), fragment.headers.get("Cache-Control")], ["<p>Hi</p>", "no-store"]);
  assertStringIncludes(fragment.headers.get("Vary"), "HX-Request, HX-Request-Type");
  for (const headers of [{}, { "HX-History-Restore-Request": "true" }, { ...htmx, "HX-Request-Type": "full" }]) {
    assertEquals(await bodyOf(app.request("/", { headers })), "<main><p>Hi</p></main>");
  }
});

Deno.test("helpers read htmx's request headers and set its response headers", async () => {
  await using app = await appWith({
    "index.ts": {
      handler(c) {
        htmxResponse({ trigger: "a" });
        htmxResponse({ trigger: { b: "é\n" }, pushUrl: "/é", retarget: "#x" });
        return c.json(htmxRequest());
      },
    },
    "away.tsx": () => redirect("/"),
  });
  const headers = { "HX-Request": "true", "HX-Source": "button#caf%C3%A9", "HX-Target": "div" };
  const res = await app.request("/", { headers });
  const request = {
    type: "partial",
    boosted: false,
    historyRestore: false,
    source: { tag: "button", id: "café" },
    target: { tag: "div" },
  };
  assertEquals(await res.json(), request);
  assertEquals(JSON.parse(res.headers.get("HX-Trigger")), { a: {}, b: "é\n" });
  assertEquals([res.headers.get("HX-Push-Url"), res.headers.get("HX-Retarget")], ["/%C3%A9", "#x"]);
  assertEquals((await app.request("/away", { headers })).headers.get("HX-Redirect"), "/");
});

Deno.test("precompiled and plain JSX give the same HTML where they are known to differ", async () => {
  const [no, url, sign, list] = [false, " java\nscript:alert(1)", "<", ["a&b", "<"]];
  const precompiled = await rendered(() => (
    <div aria-hidden={no} data-on={!no}>
      <a href={url}>{list}</a>
      <textarea value={sign} />
      <select value={sign}>
        <option>x</option>
        <option value={sign}>{sign}</option>
      </select>
    </div>
  ));
  const plain = await rendered(() =>
    h("div", { "aria-hidden": no, "data-on": !no }, [
      h("a", { href: url }, list),
      h("textarea", { value: sign }),
      h("select", { value: sign }, h("option", null, "x"), h("option", { value: sign }, sign)),
    ])
  );
  const expected =
    '<div aria-hidden="false" data-on="true"><a href="about:invalid">a&amp;b&lt;</a><textarea>&lt;</textarea>' +
    '<select><option>x</option><option value="&lt;" selected>&lt;</option></select></div>';
  const inOneOrder = plain.replace(/selected (value="[^"]*")/, "$1 selected");
  assertEquals([precompiled, inOneOrder, list], [expected, expected, ["a&b", "<"]]);
});

function Regions() {
  const { state, command } = instance("x", { outer: 0, inner: 0, moved: false });
  const inner = <Region id="inner">inner {state.inner}</Region>;
  return (
    <main>
      <Region id="outer">outer {state.outer}{!state.moved && inner}</Region>
      <Region id="other">{state.moved && inner}</Region>
      {["outer", "inner", "moved"].map((name) => <p key={name} {...command(name, () => state[name]++)} />)}
    </main>
  );
}

Deno.test("only regions whose own HTML changed are sent, and one that moves is sent whole", async () => {
  await using app = await appWith({ "index.tsx": Regions });
  const patchFor = async (name) => {
    const { regions, root } = await (await rawPage(app)).send({ command: `x/${name}` });
    assertEquals(root, undefined);
    return regions.map(([, html]) => html.replace(/ data-at-hash="[^"]*"/g, ""));
  };
  assertEquals(await patchFor("inner"), ['<div id="inner">inner 1</div>']);
  assertEquals(await patchFor("outer"), ['<div id="outer">outer 1<div id="inner" data-at-stub></div></div>']);
  assertEquals(await patchFor("moved"), [
    '<div id="outer">outer 0</div>',
    '<div id="other"><div id="inner">inner 0</div></div>',
  ]);
});

Deno.test("two regions with one id are an error that names it", async () => {
  using errors = captureErrors();
  await rendered(() => (
    <main>
      <Region id="a" />
      <Region id="a" />
    </main>
  ));
  assertStringIncludes(errors.lines[0], 'Two regions on this page have the id "a"');
});

Deno.test("any text works as an id, a command's name and content, and stays text", async () => {
  const hostile = [
    "</div>",
    "<!--",
    '"',
    "'",
    "&amp;",
    "$&",
    " ",
    "/",
    "%2F",
    "data-at-command=",
    "__proto__",
    "你",
    "😀",
    "<b>",
    "\\",
  ];
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: fc.constantFrom(...hostile), minLength: 1 }), async (text) => {
      await using user = await visit(() => {
        const { state, command } = instance(text, { shown: "" });
        return (
          <Region id={text}>
            <button type="button" title={state.shown} {...command(text, () => state.shown = text)}>
              [{state.shown}]
            </button>
          </Region>
        );
      });
      await user.click("[]");
      assertEquals(user.get("button").attribute("title"), text);
      assert(user.findAll({ selector: "*" }).length === 2);
    }),
    { seed: 2, numRuns: 40 },
  );
});
