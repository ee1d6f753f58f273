import { assertEquals, assertRejects } from "@std/assert";
import { job, shared } from "@atoll/core";
import { runtimeOf } from "../../lib/app/create_app.ts";
import { readJob } from "../../lib/jobs/record.ts";
import { asRemote } from "../../lib/kv/remote.ts";
import { isTransient } from "../../lib/tools/backup/backup_entries.ts";
import { appWith, captureErrors, rawPage, storedKeys } from "../support/app.ts";
import { stoppedClock } from "../support/clock.ts";
import { until } from "../support/until.ts";

const AWAY = "The database cannot be reached.";

/** A database in memory, whose every call goes through `line.carry`. */
async function remote(timeout) {
  const kv = await Deno.openKv(":memory:");
  const line = { carry: (call) => call() };
  function tap(owner, name) {
    const real = owner[name].bind(owner);
    owner[name] = (...args) => line.carry(() => real(...args), name);
    return owner;
  }
  const [list, atomic] = [kv.list.bind(kv), kv.atomic.bind(kv)];
  kv.list = (...args) => tap(list(...args), "next");
  kv.atomic = () => tap(atomic(), "commit");
  return Object.assign(asRemote(tap(tap(kv, "get"), "getMany"), timeout), { line });
}

/** Holds all calls up, as Deno does while a server is away. */
function cut({ line }) {
  const back = Promise.withResolvers();
  const outage = { calls: 0, end: back.resolve };
  line.carry = (call) => (outage.calls++, back.promise.then(call));
  return outage;
}

Deno.test("each kind of call fails when it is overdue, and no more are made until one is answered", async () => {
  using kv = await remote(20);
  const calls = [
    () => kv.get(["a"]),
    () => kv.getMany([["a"]]),
    () => Array.fromAsync(kv.list({ prefix: [] })),
    () => kv.atomic().set(["a"], 1).commit(),
  ];
  using _clock = stoppedClock();
  for (const first of calls) {
    const outage = cut(kv);
    for (const call of [first, ...calls]) await assertRejects(call, Error, AWAY);
    assertEquals(outage.calls, 1);
    outage.end();
    await until(first);
  }
});

Deno.test("a database is found again even if the overdue call is never answered", async () => {
  using kv = await remote(20);
  cut(kv);
  await assertRejects(() => kv.get(["a"]), Error, AWAY);
  kv.line.carry = (call) => call();
  assertEquals((await until(() => kv.get(["a"]))).value, null);
});

Deno.test("a change is made once when its commit is repeated for a lost answer", async () => {
  using kv = await remote();
  await using app = await appWith({}, { kv });
  kv.line.carry = (call, name) => name === "commit" ? call().then(call) : call();
  const add = () => app.withState(async () => ++(await shared("n", { n: 0 })).state.n);
  assertEquals([await add(), await add()], [1, 2]);
  assertEquals([...new Set((await storedKeys(kv, "receipt")).map(isTransient))], [true]);
});

Deno.test("a change that rests on many shared states runs again when one of them changes, however late", async () => {
  for (const moment of ["handler", "commit"]) {
    using kv = await remote();
    await using app = await appWith({}, { kv });
    await using other = await appWith({}, { kv });
    let rival = () => (rival = () => {}, other.withState(async () => (await shared("s11", { n: 0 })).state.n = 7));
    const sum = await app.withState(async () => {
      const all = await Promise.all(Array.from({ length: 12 }, (_, i) => shared(`s${i}`, { n: 0 })));
      if (moment === "handler") await rival();
      else kv.line.carry = async (call, name) => (name === "commit" && await rival(), call());
      return all[0].state.n = 1 + all[11].state.n;
    });
    assertEquals(sum, 8);
  }
});

Deno.test("a command with too many checks fails for good, and the log says why", async () => {
  using errors = captureErrors();
  using kv = await remote();
  async function Page() {
    const { state, command } = await shared("n", { n: 0 });
    return <button type="button" {...command("add", () => state.n++)}>Add</button>;
  }
  await using app = await appWith({ "index.tsx": Page }, { kv });
  const page = await rawPage(app);
  const refusal = new Error("(status=400 Bad Request): Too many checks included in atomic write.");
  kv.line.carry = (call, name) => name === "commit" ? Promise.reject(refusal) : call();
  assertEquals((await page.send({ command: "n/add" })).failure.applied, false);
  assertEquals(errors.lines.filter((line) => line.includes("more records than the database checks")).length, 1);
});

Deno.test("a job that reports and ends while the database is away is stored when that is back", async () => {
  using _errors = captureErrors();
  using kv = await remote(2_000);
  const worked = Promise.withResolvers();
  const work = job("outlasts an outage", { attempts: 1 }, async (_, { progress }) => {
    const outage = cut(kv);
    await progress(0.5);
    worked.resolve(outage);
  });
  await using app = await appWith({}, { kv });
  const id = await app.withState(() => work.start());
  const outage = await worked.promise;
  await assertRejects(() => readJob(kv, id), Error, AWAY);
  // The job's first try at storing its end is refused before any timer runs.
  await new Promise((resolve) => setTimeout(resolve));
  outage.end();
  await runtimeOf(app).worker.idle();
  assertEquals((await readJob(kv, id)).status, "done");
});
