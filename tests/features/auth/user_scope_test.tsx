import { assertEquals, assertNotEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { expire, instance, store, withState } from "@atoll/core";
import { accounts } from "@atoll/core/auth";
import { ThemeSwitch } from "@atoll/core/components";
import { findAccount } from "../../../lib/features/auth/account.ts";
import { createAccount, deleteAccount } from "../../../lib/features/auth/changes.ts";
import { keys } from "../../../lib/kv/kv.ts";
import { sweep } from "../../../lib/state/sweep.ts";
import { appWithAccounts, loginUrl, Who } from "../../support/accounts.tsx";
import { storedKeys } from "../../support/app.ts";

const ANN = "ann@example.com";
const DAY = 24 * 60 * 60_000;

async function Page() {
  const own = instance("own", { n: 0 }, { scope: "user" });
  const here = instance("here", { n: 0 });
  const notes = store("notes", { scope: "user" });
  const write = own.command("write", () => {
    notes.set(own.state.n++, "x".repeat(400_000));
    store("scratch").set(here.state.n++, "y".repeat(400_000));
  });
  return (
    <main>
      <Who />
      <ThemeSwitch />
      <button type="button" {...write}>Write</button>
      <button type="button" {...own.command("expire", () => expire("notes", 1000))}>Expire</button>
      <output>user {own.state.n}, notes {await notes.count()}, session {here.state.n}</output>
    </main>
  );
}

const shown = (user) => user.get("status").text;
const start = (options) => appWithAccounts({ "index.tsx": Page }, options);

Deno.test("a guest's work becomes the account's, follows it to another browser, and is not left behind", async () => {
  await using app = await start();
  const first = await app.guest();
  await first.click("Write");
  await first.open(loginUrl(ANN));
  assertEquals([shown(first), first.notices], ["user 1, notes 1, session 1", []]);
  const second = await app.as(ANN);
  await second.click("Write");
  await first.reload();
  assertEquals([shown(first), shown(second)], ["user 2, notes 2, session 1", "user 2, notes 2, session 1"]);

  await first.open("/login/out");
  assertEquals(shown(first), "user 0, notes 0, session 0");
  await first.open(loginUrl(ANN));
  assertEquals(shown(first), "user 2, notes 2, session 0");
  await first.open(loginUrl("bob@example.com"));
  assertEquals(shown(first), "user 0, notes 0, session 0");
});

Deno.test("signing in to an account with work says that the guest's was discarded; a theme is no work", async () => {
  await using app = await start();
  await (await app.as(ANN)).tick("Dark");
  const [worker, other, idler] = [await app.guest(), await app.guest(), await app.guest()];
  await worker.click("Write");
  await worker.click("Write");
  await worker.open(loginUrl(ANN));
  assertEquals([shown(worker), worker.find("Dark").checked], ["user 2, notes 2, session 2", true]);

  await other.click("Write");
  await other.open(loginUrl(ANN));
  assertEquals(shown(other), "user 2, notes 2, session 1");
  assertStringIncludes(other.notices[0].text, "what you did as a guest was discarded");
  await idler.tick("Light");
  await idler.open(loginUrl(ANN));
  assertEquals(idler.notices, []);
});

Deno.test("signing in gives a new session id, and the old one opens nothing", async () => {
  await using app = await start();
  const cookieOf = (res) => res.headers.getSetCookie().at(-1).split(";")[0];
  const whoIs = async (cookie) => /I am (\S+)/.exec(await (await app.request("/", { headers: { cookie } })).text())[1];
  const guest = cookieOf(await app.request("/"));
  const first = cookieOf(await app.request(loginUrl(ANN), { headers: { cookie: guest } }));
  const second = cookieOf(await app.request(loginUrl(ANN), { headers: { cookie: first } }));
  assertNotEquals(first, second);
  const forged = `${guest}.${second.split(".")[1]}`;
  assertEquals(await Promise.all([guest, first, forged, second].map(whoIs)), ["a", "a", "a", ANN]);
});

Deno.test("a session slides while it is used, and ends at its greatest age all the same", async () => {
  await using app = await start({ sessionLifetime: 2 * DAY, auth: accounts({ maxSessionAge: 5 * DAY }) });
  const [busy, idle] = [await app.as(ANN), await app.as(ANN)];
  const { now } = Date;
  const seen = [];
  try {
    for (const [day, user] of [[1.5, busy], [3, busy], [3, idle], [4.5, busy], [5.5, busy]]) {
      Date.now = () => now() + day * DAY;
      await user.reload();
      seen.push(user.findAll(/I am ann/).length > 0);
    }
  } finally {
    Date.now = now;
  }
  assertEquals(seen, [true, true, false, true, false]);
});

Deno.test("temporary state expires after its guest has signed in", async () => {
  using kv = await Deno.openKv(":memory:");
  await using app = await start({ kv });
  const user = await app.guest();
  await user.click("Write");
  await user.click("Expire");
  await user.open(loginUrl(ANN));
  await sweep(kv, { now: Date.now() + 2000 });
  await user.reload();
  assertEquals(shown(user), "user 1, notes 0, session 1");
});

Deno.test("a deleted account leaves nothing, and one email makes one account", async () => {
  using kv = await Deno.openKv(":memory:");
  await using app = await appWithAccounts({
    "index.tsx": Page,
    "delete.ts": {
      handler: async (c) => (await deleteAccount((await findAccount(kv, keys.email(ANN))).id), c.text("")),
    },
    "create.ts": { handler: async (c) => c.text((await withState(() => createAccount(" Ann@Example.com "))).email) },
  }, { kv });
  const statuses = await Promise.all([1, 2, 3].map(async () => (await app.request("/create")).status));
  assertEquals(statuses.sort(), [200, 422, 422]);
  const [first, second] = [await app.as(ANN), await app.as(ANN)];
  for (const user of [first, second]) await user.click("Write");
  await first.open("/delete");
  await second.reload();
  second.assertText("I am a guest");
  await assertRejects(() => first.click("Write"));
  await sweep(kv, { now: Date.now() + DAY });
  const kinds = ["account", "email", "user", "blob"];
  assertEquals((await storedKeys(kv)).filter(([, kind]) => kinds.includes(kind)), []);
});
