import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { allowSources, createApp, instance, withState } from "@atoll/core";
import { accounts } from "@atoll/core/auth";
import { appWithAccounts, loginUrl } from "../support/accounts.tsx";
import { appWith, captureErrors, rawPage } from "../support/app.ts";
import { project } from "../support/project.ts";

const POLICY = "default-src 'self'; img-src 'self' data: blob:; style-src-attr 'unsafe-inline'; object-src 'none'; " +
  "base-uri 'none'; frame-ancestors 'self'";

function Counter() {
  const { state, command } = instance("x", { n: 0 });
  return <p {...command("add", () => state.n++)}>n={state.n}</p>;
}

async function header(name, pending) {
  const res = await pending;
  await res.body?.cancel();
  return res.headers.get(name);
}

const cookieOf = async (res) => (await res).headers.getSetCookie().at(-1).split(";")[0];

Deno.test("pages, errors and a handler's own responses have a strict policy and the usual headers", async () => {
  await using app = await appWith({
    "index.tsx": Counter,
    "away.ts": { handler: () => Response.redirect("http://localhost/") },
  });
  for (const [path, status] of [["/", 200], ["/missing", 404], ["/away", 302]]) {
    const res = await app.request(path);
    const names = ["Content-Security-Policy", "X-Content-Type-Options", "X-Frame-Options", "Referrer-Policy"];
    assertEquals([res.status, ...names.map((name) => res.headers.get(name))], [
      status,
      POLICY,
      "nosniff",
      "SAMEORIGIN",
      "same-origin",
    ]);
  }
});

Deno.test("an app adds sources to the policy, and a page adds more for itself alone", async () => {
  const Tour = ({ query }) => (allowSources({ "frame-src": [query.from], "object-src": ["'self'"] }), "Tour");
  await using app = await appWith({ "index.tsx": Counter, "tour.tsx": Tour }, { csp: { "img-src": ["https:"] } });
  const policy = (path) => header("Content-Security-Policy", app.request(path));
  const usual = POLICY.replace("blob:", "blob: https:");
  assertEquals(
    await policy("/tour?from=https://video.example"),
    `${usual.replace("object-src 'none'", "object-src 'self'")}; frame-src 'self' https://video.example`,
  );
  assertEquals(await policy("/"), usual);

  using errors = captureErrors();
  assertEquals(await policy("/tour?from=a;script-src"), usual);
  assertStringIncludes(errors.lines[0], "List sources one by one");
});

Deno.test("an app adds, changes and leaves out headers, and a response's own win", async () => {
  await using app = await appWith({
    "index.tsx": Counter,
    "own.ts": {
      handler: (c) => c.text("", 200, { "Referrer-Policy": "origin", "Content-Security-Policy": "sandbox" }),
    },
  }, { headers: { "Permissions-Policy": "camera=()", "Referrer-Policy": "strict-origin", "X-Frame-Options": false } });
  const names = ["Permissions-Policy", "Referrer-Policy", "X-Frame-Options", "Content-Security-Policy"];
  const sent = (path) => Promise.all(names.map((name) => header(name, app.request(path))));
  assertEquals(await sent("/"), ["camera=()", "strict-origin", null, POLICY]);
  assertEquals(await sent("/own"), ["camera=()", "origin", null, "sandbox"]);
});

Deno.test("HSTS is sent on https in production, by an app that has the whole host", async () => {
  await using folder = await project({ ".atoll/build/manifest.json": '{"format":1,"routes":[],"islands":{}}' });
  async function hsts(url, options = {}, headers = {}) {
    await using app = await createApp({ root: folder.root, mode: "production", kv: ":memory:", ...options });
    return await header("Strict-Transport-Security", app.request(url, { headers }));
  }
  assertEquals(await hsts("https://app.example/"), "max-age=15552000");
  assertEquals(await hsts("http://app.example/", {}, { "X-Forwarded-Proto": "https" }), "max-age=15552000");
  assertEquals(await hsts("http://app.example/"), null);
  assertEquals(await hsts("https://localhost/"), null);
  assertEquals(await hsts("https://app.example/tools/", { basePath: "/tools" }), null);
  assertEquals(await hsts("https://app.example/", { headers: { "Strict-Transport-Security": false } }), null);
});

Deno.test("on https the session's cookie has a prefix, and one without it is ignored", async () => {
  await using app = await appWith({ "index.tsx": Counter });
  const page = await rawPage(app, "https://app.example/");
  await page.send({ command: "x/add" });
  assertMatch(page.cookie, /^__Host-atoll_session=/);
  assertStringIncludes(await page.body(), "n=1");
  assertStringIncludes((await rawPage(app, "https://app.example/", page.cookie.replace("__Host-", ""))).html, "n=0");

  await using below = await appWith({ "index.tsx": Counter }, { basePath: "/tools" });
  const res = below.request("/tools/", { headers: { "X-Forwarded-Proto": "https" } });
  assertMatch(await header("Set-Cookie", res), /^__Secure-atoll_session=.*Path=\/tools; HttpOnly; Secure/);
});

Deno.test("what is personal stays out of shared caches, unless the app says public", async () => {
  const answer = (c) => c.text("", 200, c.req.query("as") ? { "Cache-Control": c.req.query("as") } : {});
  await using app = await appWithAccounts({
    "counter.tsx": Counter,
    "plain.ts": { handler: answer },
    "state.ts": { handler: (c) => withState(() => answer(c)) },
  });
  const guest = await cookieOf(app.request("/counter"));
  const user = await cookieOf(app.request(loginUrl("ann@example.com")));
  const cases = [
    [guest, "/counter", "no-store"],
    [guest, "/plain", null],
    [guest, "/plain?as=max-age=60", "max-age=60"],
    [guest, "/state", "no-store"],
    [guest, "/state?as=max-age=60", "private, max-age=60"],
    [user, "/plain", "no-store"],
    [user, "/plain?as=no-cache", "private, no-cache"],
    [user, "/plain?as=public,max-age=60", "public,max-age=60"],
  ];
  for (const [cookie, path, expected] of cases) {
    assertEquals([path, await header("Cache-Control", app.request(path, { headers: { cookie } }))], [path, expected]);
  }
});

function cacheEverything(app) {
  app.use(async (c, next) => {
    await next();
    c.header("Cache-Control", "public, max-age=60, s-maxage=600");
    c.header("Deno-CDN-Cache-Control", "max-age=600");
  });
  return async (path, cookie = "") => {
    const res = await app.request(path, { method: "HEAD", headers: { cookie } });
    return [res.status, res.headers.get("Cache-Control"), res.headers.get("Deno-CDN-Cache-Control")];
  };
}

Deno.test("a response that sets a cookie is never public", async () => {
  await using app = await appWith({ "index.tsx": Counter, "about.tsx": () => "About" });
  const caching = cacheEverything(app);
  assertEquals(await caching("/"), [200, "private, max-age=60", null]);
  assertEquals(await caching("/about"), [200, "public, max-age=60, s-maxage=600", "max-age=600"]);
});

Deno.test("a static file behind protect is never public", async () => {
  await using folder = await project({ "static/plan.txt": "plan" });
  await using app = await appWithAccounts({}, { root: folder.root, auth: accounts({ protect: { except: [] } }) });
  const caching = cacheEverything(app);
  const user = await cookieOf(app.request(loginUrl("ann@example.com")));
  assertEquals(await caching("/plan.txt", user), [200, "private, max-age=60", null]);
  assertEquals((await caching("/plan.txt"))[0], 302);
});

Deno.test("the headers do not stand in the way of a route's WebSocket", async () => {
  function handler(c) {
    const { socket, response } = Deno.upgradeWebSocket(c.req.raw);
    socket.onopen = () => socket.close(1000, "Bye");
    return response;
  }
  await using app = await appWith({ "index.ts": { handler } });
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, app.fetch);
  const closed = new Promise((resolve) => new WebSocket(`ws://127.0.0.1:${server.addr.port}`).onclose = resolve);
  assertEquals((await closed).reason, "Bye");
});
