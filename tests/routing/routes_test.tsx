import { assertEquals, assertRejects, assertStringIncludes, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import { z } from "zod";
import { context, href, instance, redirect } from "@atoll/core";
import { visit } from "@atoll/core/testing";
import { appWith, bodyOf, captureErrors } from "../support/app.ts";

const echo = (name) => ({ handler: (c, { params }) => c.json([name, params]) });
const wrap = (name) => ({ Component }) => (
  <>
    {name}(<Component />)
  </>
);
const fail = () => {
  throw new Error("secret detail");
};

Deno.test("files become routes, and the most specific one answers", async () => {
  const paths = [
    "index",
    "about",
    "(shop)/items/index",
    "items/new",
    "items/[id]",
    "items/[id].json",
    "docs/[...rest]",
    "tabs/[[tab]]",
  ];
  await using app = await appWith(Object.fromEntries(paths.map((path) => [`${path}.ts`, echo(path)])));
  const expected = {
    "/": ["index", {}],
    "/about/": ["about", {}],
    "/items": ["(shop)/items/index", {}],
    "/items/new": ["items/new", {}],
    "/items/a%2Fb%20%E4%BD%A0": ["items/[id]", { id: "a/b 你" }],
    "/items/7.json": ["items/[id].json", { id: "7" }],
    "/docs": ["docs/[...rest]", { rest: "" }],
    "/docs/a/b": ["docs/[...rest]", { rest: "a/b" }],
    "/tabs": ["tabs/[[tab]]", {}],
    "/tabs/x": ["tabs/[[tab]]", { tab: "x" }],
  };
  for (const [url, answer] of Object.entries(expected)) assertEquals(await (await app.request(url)).json(), answer);
  assertEquals([(await app.request("/items/1/2")).status, (await app.request("/items/%E0")).status], [404, 400]);
});

Deno.test("two files that claim one URL stop the start with both names", async () => {
  for (
    const [a, b] of [["a.tsx", "a/index.tsx"], ["(g)/a.tsx", "a.tsx"], ["[x].tsx", "[y].tsx"], ["a.tsx", "a/[[x]].tsx"]]
  ) {
    await assertRejects(() => appWith({ [a]: {}, [b]: {} }), Error, `routes/${a} and routes/${b} claim the same URL`);
  }
  await assertRejects(() => appWith({ "_laout.tsx": {} }), Error, "Cannot use routes/_laout.tsx");
  await assertRejects(() => appWith({ "[...a]/b.tsx": {} }), Error, "[...a] must come last");
});

Deno.test("layouts nest inside _app, a group has its own, and a page can skip them", async () => {
  await using app = await appWith({
    "_app.tsx": wrap("app"),
    "_layout.tsx": wrap("root"),
    "(g)/_layout.tsx": async (props) => wrap(await Promise.resolve("group"))(props),
    "(g)/a.tsx": () => "a",
    "b.tsx": () => "b",
    "c.tsx": { default: () => "c", config: { skipInheritedLayouts: true } },
  });
  const bodies = await Promise.all(["/a", "/b", "/c"].map((url) => bodyOf(app.request(url))));
  assertEquals(bodies, ["app(root(group(a)))", "app(root(b))", "app(c)"]);
});

Deno.test("middleware runs from root to leaf, and can answer in the page's place", async () => {
  const note = (name) => async (c, next) => {
    c.set("trail", `${c.get("trail") ?? ""}${name}`);
    await next();
    c.header("Back", name, { append: true });
  };
  await using app = await appWith({
    "_middleware.ts": { default: [note("a"), note("b")] },
    "in/_middleware.ts": note("c"),
    "in/index.tsx": () => context().get("trail"),
    "in/shut/_middleware.ts": (c) => c.text("No", 403),
    "in/shut/index.tsx": fail,
  });
  const res = await app.request("/in");
  assertEquals([res.headers.get("Back"), await bodyOf(res)], ["c, b, a", "abc"]);
  assertEquals([(await app.request("/in/shut")).status, (await app.request("/in/shut/nowhere")).status], [403, 403]);
});

Deno.test("the nearest _error catches, _404 takes what is missing, and a visitor sees no cause", async () => {
  using errors = captureErrors();
  const page = (name) => ({ status, message }) => `${name} ${status} ${message}`;
  await using app = await appWith({
    "_error.tsx": page("outer"),
    "_404.tsx": page("missing"),
    "a.tsx": fail,
    "in/_error.tsx": page("inner"),
    "in/a.tsx": fail,
    "in/teapot.tsx": () => Promise.reject(new HTTPException(418, { message: "Short and stout" })),
    "in/gone.tsx": { handler: (c) => c.notFound() },
    "broken/_layout.tsx": fail,
    "broken/_error.tsx": page("never"),
    "broken/index.tsx": () => "",
  });
  const expected = {
    "/a": "outer 500 Internal Server Error",
    "/in/a": "inner 500 Internal Server Error",
    "/in/teapot": "inner 418 Short and stout",
    "/in/gone": "missing 404 Not Found",
    "/nowhere": "missing 404 Not Found",
    "/broken": "outer 500 Internal Server Error",
  };
  for (const [url, text] of Object.entries(expected)) {
    const res = await app.request(url);
    assertEquals([await bodyOf(res), res.status], [text, Number(text.split(" ")[1])]);
  }
  assertStringIncludes(errors.lines[0], "GET /a failed: Error: secret detail");
});

Deno.test("params and query are parsed by their schemas: 404 and 400 when wrong", async () => {
  const config = {
    params: z.object({ id: z.coerce.number().int() }),
    query: z.object({ page: z.coerce.number().default(1) }),
  };
  await using app = await appWith({ "[id].tsx": { config, default: ({ params, query }) => params.id + query.page } });
  assertEquals([await bodyOf(app.request("/7?page=2")), await bodyOf(app.request("/7"))], ["9", "8"]);
  assertEquals((await app.request("/x")).status, 404);
  const res = await app.request("/7?page=x");
  assertEquals(res.status, 400);
  assertStringIncludes(await res.text(), "The query is not valid. page:");
});

Deno.test("a file can have a page and handlers, and HEAD and 405 are right", async () => {
  await using app = await appWith({
    "index.tsx": { default: () => "page", handler: { POST: async (c) => <p>{(await c.req.parseBody()).name}</p> } },
    "api.ts": { handler: { PUT: () => redirect("/") } },
  });
  assertEquals(await bodyOf(app.request("/", { method: "POST", body: new URLSearchParams("name=Ada") })), "<p>Ada</p>");
  const head = await app.request("/", { method: "HEAD" });
  assertEquals([head.status, head.headers.get("Content-Type"), await head.text()], [
    200,
    "text/html; charset=UTF-8",
    "",
  ]);
  const answer = async (url, method, header) => {
    const res = await app.request(url, { method });
    return [res.status, res.headers.get(header)];
  };
  assertEquals(await answer("/", "DELETE", "Allow"), [405, "GET, POST, HEAD, OPTIONS"]);
  assertEquals(await answer("/api", "HEAD", "Allow"), [405, "PUT, OPTIONS"]);
  assertEquals(await answer("/api", "PUT", "Location"), [303, "/"]);
});

Deno.test("href builds URLs, and names a missing param", () => {
  assertEquals(
    href("/(shop)/items/[id]/[[tab]]", { id: "a/b" }, { q: ["x y", 2], none: undefined }),
    "/items/a%2Fb?q=x+y&q=2",
  );
  assertEquals([href("/docs/[...rest]", { rest: "a/b" }), href("/")], ["/docs/a/b", "/"]);
  assertThrows(() => href("/items/[id]", {}), TypeError, 'its param "id" is missing');
});

Deno.test("any text that href puts into a URL comes back as the param", async () => {
  await using app = await appWith({ "x/[id].ts": echo("x") });
  const texts = fc.string({ unit: "grapheme", minLength: 1 }).filter((text) => !/^\.\.?$/.test(text));
  await fc.assert(
    fc.asyncProperty(fc.oneof(texts, fc.string({ minLength: 3 })), async (id) => {
      assertEquals(await (await app.request(href("/x/[id]", { id }))).json(), ["x", { id }]);
    }),
    { seed: 1 },
  );
});

Deno.test("Hono apps and middleware mount beside the files, and the whole app under a base path", async () => {
  await using app = await appWith({
    "index.tsx": () => {
      const { state, command } = instance("x", { n: 0 });
      return <a href={href("/api/ping")} {...command("add", () => state.n++)}>{context().get("who")} {state.n}</a>;
    },
  }, { basePath: "/tools" });
  app.use((c, next) => (c.set("who", "Ada"), next()));
  app.route("/api", new Hono().get("/ping", (c) => c.text("pong")));
  const site = new Hono().all("/tools/*", (c) => app.fetch(c.req.raw));

  await using user = await visit("/tools", { app: site });
  await user.click("Ada 0");
  await user.open(user.get("link", { name: "Ada 1" }).attribute("href"));
  assertEquals([user.url.pathname, user.text], ["/tools/api/ping", "pong"]);
  assertStringIncludes((await app.request("/tools/")).headers.get("Set-Cookie"), "Path=/tools");
  assertEquals((await app.request("/toolshed")).status, 404);
});
