import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { streamSSE } from "hono/streaming";
import { download, instance } from "@atoll/core";
import { accounts, currentUser, requireRole, requireUser, returnPath } from "@atoll/core/auth";
import { appWithAccounts, loginUrl, Who } from "../../support/accounts.tsx";
import { appWith, captureErrors } from "../../support/app.ts";

function Counter() {
  const { state, command } = instance("counter", { n: 0 }, { scope: "user" });
  return (
    <main>
      <button type="button" {...command("add", () => state.n++)}>Count {state.n}</button>
      <button type="button" {...command("save", () => download("n.txt", `${state.n}`))}>Save</button>
    </main>
  );
}

const ROUTES = {
  "login.tsx": () => <a href={returnPath()}>Back</a>,
  "in/_middleware.ts": requireUser(),
  "in/index.tsx": Counter,
  "boss/_middleware.ts": requireRole("admin", "owner"),
  "boss/index.tsx": Counter,
  "boss/events.ts": {
    handler: (c) =>
      streamSSE(c, async (stream) => {
        await stream.writeSSE({ data: currentUser().email });
        await new Promise((resolve) => stream.onAbort(resolve));
      }),
  },
};
const path = ({ url }) => url.pathname + url.search;
const cookieOf = async (app, ...login) =>
  (await app.request(loginUrl(...login))).headers.getSetCookie().at(-1).split(";")[0];

Deno.test("a guest is sent to sign in, and told the way back", async () => {
  await using app = await appWithAccounts(ROUTES);
  const guest = await app.guest("/in?tab=2");
  assertEquals([guest.url.pathname, guest.find("Back").attribute("href")], ["/login", "/in?tab=2"]);
  const part = await app.request("/in", {
    headers: { "HX-Request": "true", "HX-Current-URL": "http://localhost/a?b" },
  });
  assertEquals(part.headers.get("HX-Redirect"), "/login?next=%2Fa%3Fb");
  assertEquals((await app.request("/in", { headers: { Accept: "application/json" } })).status, 401);
  (await app.as("ann@example.com", { next: "/in" })).assertText("Count 0");
});

Deno.test("the way back never leads to another site", async () => {
  await using app = await appWithAccounts(ROUTES);
  for (
    const next of ["//a.example", "https://a.example", "/\\a.example", "/\t/a.example", "/.//a.example", "javascript:1"]
  ) {
    const guest = await app.guest(`/login?${new URLSearchParams({ next })}`);
    assertEquals(guest.find("Back").attribute("href"), "/", next);
  }
});

Deno.test("a command of one who was signed out runs nothing, and sends the window to sign in", async () => {
  await using app = await appWithAccounts(ROUTES);
  const ann = await app.as("ann@example.com", { next: "/in" });
  await (await app.as("ann@example.com")).open("/login/out?all=1");
  await ann.click("Count 0");
  assertEquals(path(ann), "/login?next=%2Fin");
  await ann.open(loginUrl("ann@example.com", { next: "/in" }));
  ann.assertText("Count 0");
});

Deno.test("a role that was removed counts from the next request, for commands and downloads too", async () => {
  await using app = await appWithAccounts(ROUTES);
  const ann = await app.as("ann@example.com", { roles: "owner", next: "/boss" });
  await ann.click("Count 0");
  await app.as("ann@example.com", { roles: "clerk" });
  for (const name of ["Count 1", "Save"]) {
    await ann.click(name);
    assertEquals([ann.notices[0].text, ann.downloads], ["Your account may not use this page.", []]);
  }
  await ann.reload();
  assertEquals(ann.status, 403);
});

Deno.test("signing out, losing a role and reaching the session's age each end an open stream", async () => {
  await using app = await appWithAccounts(ROUTES);
  await using brief = await appWithAccounts(ROUTES, { auth: accounts({ maxSessionAge: 1500 }) });
  const endings = [
    [app, (cookie) => app.request("/login/out", { headers: { cookie } })],
    [app, async () => (await app.as("ann@example.com")).open("/login/out?all=1")],
    [app, () => app.as("ann@example.com", { roles: "" })],
    [brief, () => {}],
  ];
  for (const [server, end] of endings) {
    const cookie = await cookieOf(server, "ann@example.com", { roles: "admin" });
    const events = (await server.request("/boss/events", { headers: { cookie } })).body.getReader();
    const first = await events.read();
    if (server === app) assertEquals(new TextDecoder().decode(first.value), "data: ann@example.com\n\n");
    await end(cookie);
    assertEquals((await events.read()).done, true);
  }
});

Deno.test("protect closes everything but its list and the account pages, Hono's routes too", async () => {
  const auth = accounts({ protect: { except: ["/", "/docs/*"] } });
  await using app = await appWithAccounts({ ...ROUTES, "[...all].tsx": Who }, { auth });
  app.get("/api", (c) => c.text(currentUser().email));
  const statusOf = async (path) => (await app.request(path)).status;
  for (const open of ["/", "/docs", "/docs/a/b", "/%64ocs/a", "/login"]) assertEquals(await statusOf(open), 200, open);
  for (const closed of ["/a", "/api", "/docsx", "/docs%2Fa", "/docs/../a", "//", "/favicon.svg", "/_atoll/none.js"]) {
    assertEquals(await statusOf(closed), closed.startsWith("/_atoll") ? 404 : 302, closed);
  }
  const cookie = await cookieOf(app, "ann@example.com");
  assertEquals(await (await app.request("/api", { headers: { cookie } })).text(), "ann@example.com");
  assertThrows(() => accounts({ protect: { except: ["docs*"] } }), Error, 'protect.except has "docs*"');
});

Deno.test("a guard in an app without accounts lets nobody through", async () => {
  using errors = captureErrors();
  await using app = await appWith(ROUTES);
  assertEquals((await app.request("/in")).status, 500);
  assertStringIncludes(errors.lines[0], "Pass { auth: accounts() }");
});
