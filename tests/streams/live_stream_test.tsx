import { assertEquals, assertRejects } from "@std/assert";
import { follow, followSession, instance, load, refuse, Region, shared, signal } from "@atoll/core";
import { requireUser } from "@atoll/core/auth";
import { visit } from "@atoll/core/testing";
import { appWithAccounts, loginUrl } from "../support/accounts.tsx";
import { appWith, rawPage, storedKeys } from "../support/app.ts";
import { listenTo, streamOf } from "../support/live.ts";

const CHANGED = "data: !\n\n";

async function Votes() {
  const { state, command } = await load("votes", () => shared("votes", { n: 0 }));
  return <button type="button" {...command("vote", { pure: true }, () => state.n++)}>{state.n}</button>;
}

function Own() {
  followSession();
  const { state, command } = instance("own", { n: 0 }, { scope: "user" });
  return <button type="button" {...command("add", () => state.n++)}>{state.n}</button>;
}

function Plain() {
  const { state, command } = instance("plain", { n: 0 });
  return <button type="button" {...command("add", () => state.n++)}>{state.n}</button>;
}

Deno.test("a page that reads shared state hears of a change on another server; others have no stream", async () => {
  using kv = await Deno.openKv(":memory:");
  await using first = await appWith({ "index.tsx": Votes, "plain.tsx": Plain }, { kv });
  await using second = await appWith({ "index.tsx": Votes }, { kv });
  await using page = await listenTo(first);
  assertEquals(await page.next(), CHANGED);
  const { root, regions } = await (await rawPage(second)).send({ command: "votes/vote" });
  assertEquals(await page.next(), CHANGED);
  assertEquals([root.includes('id="atoll:live" data-at-stub'), regions], [true, undefined]);
  assertEquals(streamOf(await (await first.request("/plain")).text()), undefined);
});

Deno.test("a client that does not read is owed one notice, and a stop ends its stream", async () => {
  const app = await appWith({ "index.tsx": Votes });
  const stream = streamOf(await (await app.request("/")).text());
  const slow = (await app.request(stream)).body.getReader();
  await using quick = await listenTo(app);
  await quick.next();
  const voter = await rawPage(app);
  for (let i = 0; i < 20; i++) await voter.send({ command: "votes/vote" }).then(quick.next);
  assertEquals(new TextDecoder().decode((await slow.read()).value), CHANGED);
  const rest = slow.read();
  await app.close();
  assertEquals((await rest).done, true);
});

Deno.test("a process watches one key however many pages follow however many topics", async () => {
  using kv = await Deno.openKv(":memory:");
  const [watch, watched] = [kv.watch.bind(kv), []];
  kv.watch = (keys) => (watched.push(keys), watch(keys));
  await using app = await appWith({ "[id].tsx": ({ params }) => (follow(params.id), "Hello") }, { kv });
  await using stack = new AsyncDisposableStack();
  const pages = [];
  for (let i = 0; i < 10; i++) pages.push(stack.use(await listenTo(app, `/${i}`)));
  for (const page of pages) await page.next();
  await app.withState(() => signal("7"));
  assertEquals([await pages[7].next(), watched.length], [CHANGED, 1]);
});

Deno.test("an app signals its own topic from a handler, unless that refuses, and from a route", async () => {
  using kv = await Deno.openKv(":memory:");
  function Orders() {
    follow("orders");
    const { command } = instance("orders", {});
    const fail = command("fail", () => (signal("orders"), refuse("No.")));
    return (
      <p {...fail}>
        <b {...command("add", () => signal("orders"))} />
      </p>
    );
  }
  const hook = { handler: async (c) => (await signal("orders"), c.body(null, 204)) };
  await using app = await appWith({ "index.tsx": Orders, "hook.ts": hook }, { kv });
  await using page = await listenTo(app);
  await page.next();
  const clerk = await rawPage(app);
  await clerk.send({ command: "orders/fail" });
  assertEquals(await storedKeys(kv, "signal"), []);
  for (const change of [() => clerk.send({ command: "orders/add" }), () => app.request("/hook")]) {
    await change();
    assertEquals(await page.next(), CHANGED);
  }
});

Deno.test("a page follows its session's changes from any page, and its account's from any browser", async () => {
  using kv = await Deno.openKv(":memory:");
  await using app = await appWithAccounts({ "index.tsx": Own, "plain.tsx": Plain }, { kv });
  await (await rawPage(app, "/plain")).send({ command: "plain/add" });
  assertEquals(await storedKeys(kv, "signal"), []);

  await using guest = await listenTo(app);
  await guest.next();
  await (await rawPage(app, "/plain", guest.cookie)).send({ command: "plain/add" });
  assertEquals(await guest.next(), CHANGED);
  const login = await app.request(loginUrl("ann@example.com"), { headers: { cookie: guest.cookie } });
  assertEquals(await guest.next(), CHANGED);

  await using ann = await listenTo(app, "/", login.headers.getSetCookie().at(-1).split(";")[0]);
  await ann.next();
  await using elsewhere = await app.as("ann@example.com");
  const before = (await storedKeys(kv, "signal")).length;
  await elsewhere.click("0");
  assertEquals((await storedKeys(kv, "signal")).length, before + 1);
  assertEquals(await ann.next(), CHANGED);
});

Deno.test("a stream is behind its page's guards, opens for no other page or user, and ends on signing out", async () => {
  await using app = await appWithAccounts({ "in/_middleware.ts": requireUser(), "in/index.tsx": Votes });
  const signIn = async (email) => (await app.request(loginUrl(email))).headers.getSetCookie().at(-1).split(";")[0];
  const [ann, bob] = [await signIn("ann@example.com"), await signIn("bob@example.com")];
  const page = await listenTo(app, "/in", ann);
  await page.next();
  const statusOf = async (url, cookie) =>
    (await app.request(url, { headers: { cookie, Accept: "text/event-stream" } })).status;
  const tries = [[page.stream, ""], [page.stream, bob], [page.stream.replace("/in", "/"), ann], [
    "/in?_live=own~",
    ann,
  ]];
  assertEquals(await Promise.all(tries.map((each) => statusOf(...each))), [401, 403, 403, 403]);
  await app.request("/login/out", { headers: { cookie: ann } });
  assertEquals(await page.next(), undefined);
});

Deno.test("a region that polls makes its page ask, with no stream", async () => {
  let n = 0;
  await using user = await visit(() => <Region id="clock" poll={1000}>Tick {++n}</Region>);
  await user.catchUp();
  user.assertText("Tick 2");
  assertEquals(streamOf(user.html), undefined);
  await using still = await visit(Plain);
  await assertRejects(() => still.catchUp(), Error, "it is not live");
});
