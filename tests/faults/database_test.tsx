import { assert, assertEquals, assertLess, assertMatch, assertStringIncludes } from "@std/assert";
import { DatabaseSync } from "node:sqlite";
import { instance, shared } from "@atoll/core";
import { appWith, captureErrors, rawPage } from "../support/app.ts";
import { stoppedClock } from "../support/clock.ts";
import { until } from "../support/until.ts";
import { LEDGER, modelOf, openLedger, randomEntry } from "./ledger.tsx";
import { aroundCommits, assertNoOrphans, databaseFile, seeded } from "./support.ts";

const AWAY = { text: "The database cannot be reached. Your changes will be sent when it is back.", resend: true };
const small = (n) => ({ n, size: 10, isShared: false });

/** Lets `around(call, isCommit)` make each read and commit. */
function aroundCalls(kv, around) {
  const [getMany, list] = [kv.getMany.bind(kv), kv.list.bind(kv)];
  aroundCommits(kv, (commit) => around(commit, true));
  kv.getMany = (keys) => around(() => getMany(keys));
  kv.list = async function* (...args) {
    yield* await around(() => Array.fromAsync(list(...args)));
  };
}

async function assertAway(res) {
  assertEquals([res.status, (await res.json()).failure], [503, AWAY]);
}

Deno.test("when any call to KV may be late, fail, or fail after it was stored, resending stores each command once", async () => {
  using errors = captureErrors();
  using kv = await Deno.openKv(":memory:");
  await using app = await appWith(LEDGER, { kv });
  const ledgers = await Promise.all([0, 1, 2, 3, 4, 5].map((who) => openLedger(app.request, who)));
  const faults = seeded(3);
  let isFaulty = true;
  aroundCalls(kv, async (call, isCommit) => {
    const fault = isFaulty && faults.pick(["late", "late", "before", isCommit && "after", ...Array(6)]);
    if (fault === "late") await new Promise((resolve) => setTimeout(resolve, faults.below(6)));
    const result = fault !== "before" && await call();
    if (fault === "before" || fault === "after") throw new TypeError("disk I/O error");
    return result;
  });

  const fates = new Set();
  const sent = await Promise.all(ledgers.map(async (ledger, who) => {
    const random = seeded(who);
    const entries = [];
    for (let n = 1; n <= 30; n++) {
      const entry = randomEntry(random, n);
      for (let res; !(res = await ledger.post(entry)).ok;) {
        await assertAway(res);
        const stored = await until(ledger.read);
        const isStored = stored.log.length === n;
        assertEquals(stored, modelOf(who, isStored ? [...entries, entry] : entries));
        fates.add(isStored);
      }
      entries.push(entry);
    }
    return entries;
  }));
  isFaulty = false;
  for (const [who, ledger] of ledgers.entries()) assertEquals(await ledger.read(), modelOf(who, sent[who]));
  assertEquals(fates.size, 2);
  assert(errors.lines.some((line) => /POST \/ failed[^]*disk I\/O error/.test(line)), "The log lacks the cause.");
  await assertNoOrphans(kv);
});

Deno.test("while another program locks the file, pages are served and commands wait, but not for ever", async () => {
  using _errors = captureErrors();
  using clock = stoppedClock();
  await using file = await databaseFile();
  using kv = await Deno.openKv(file.path);
  await using app = await appWith(LEDGER, { kv });
  const ledger = await openLedger(app.request, 0);
  await ledger.post(small(1));
  const lock = { refusals: 0, takes: 0 };
  aroundCommits(kv, (commit) =>
    commit().catch((error) => {
      lock.refusals++;
      clock.advance(lock.takes);
      throw error;
    }));
  using other = new DatabaseSync(file.path, { timeout: 10_000 });

  other.exec("BEGIN IMMEDIATE");
  const waiting = ledger.post(small(2));
  await until(() => lock.refusals > 2);
  other.exec("ROLLBACK");
  assertEquals((await waiting).status, 200);

  // SQLite itself waits this long before it refuses a commit that has no checks.
  Object.assign(lock, { refusals: 0, takes: 5_000 });
  other.exec("BEGIN IMMEDIATE");
  await assertAway(await ledger.post(small(3)));
  assertLess(lock.refusals, 3);
  // The session is due for renewal, which a page can do without.
  clock.advance(2 * 60 * 60_000);
  assertStringIncludes(await (await app.request("/", { headers: { cookie: ledger.cookie } })).text(), ">2 of 2<");
  other.exec("ROLLBACK");

  assertEquals(await ledger.read(), modelOf(0, [1, 2].map(small)));
  assertEquals((await ledger.post(small(3))).status, 200);
  assertEquals(await ledger.read(), modelOf(0, [1, 2, 3].map(small)));
});

Deno.test("a page whose state cannot be read says so, and is back with the database", async () => {
  using _errors = captureErrors();
  using kv = await Deno.openKv(":memory:");
  await using app = await appWith(LEDGER, { kv });
  const { cookie, post } = await openLedger(app.request, 0);
  await post(small(1));
  let isFailing = true;
  aroundCalls(kv, (call) => isFailing ? Promise.reject(new TypeError("disk I/O error")) : call());
  const failed = await app.request("/", { headers: { cookie } });
  assertEquals(failed.status, 503);
  assertStringIncludes(await failed.text(), "The database cannot be reached.");
  isFailing = false;
  assertStringIncludes(await (await app.request("/", { headers: { cookie } })).text(), ">1 of 1<");
});

Deno.test("a commit that can never be stored is an error, which the browser does not resend", async () => {
  using _errors = captureErrors();
  async function Page() {
    const boards = await Promise.all([..."abcd"].map((id) => shared(id, { n: 0 })));
    const all = instance("page", {}).command("all", () => boards.forEach(({ state }) => state.n++));
    return <p {...all}>{boards.map(({ state }) => state.n).join()}</p>;
  }
  await using app = await appWith({ "index.tsx": Page });
  const page = await rawPage(app);
  const res = await page.post({ command: "page/all" });
  assertEquals(res.status, 500);
  const { failure } = await res.json();
  assertMatch(failure.text, /Cannot change 4 shared states/);
  assertEquals([failure.resend, failure.applied], [undefined, undefined]);
  assertStringIncludes(await page.body(), "0,0,0,0");
});
