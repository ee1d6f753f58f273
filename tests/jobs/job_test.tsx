import { assert, assertEquals, assertMatch, assertStringIncludes, assertThrows } from "@std/assert";
import { instance, job, refuse, shared, withState } from "@atoll/core";
import { JobProgress } from "@atoll/core/components";
import { visit } from "@atoll/core/testing";
import { appWith, captureErrors, storedKeys } from "../support/app.ts";
import { until } from "../support/until.ts";

let defined = 0;
const define = (...rest) => job(`job ${++defined}`, ...rest);

function pageFor(work, start = () => work.start()) {
  return async function Page() {
    const { state, command } = instance("page", { id: "", notes: 0 });
    const handle = await work.get(state.id);
    return (
      <main>
        <button type="button" {...command("start", () => void (state.id = start()))}>Start</button>
        <JobProgress of={handle} label="Work">Result: {JSON.stringify(handle?.result)}</JobProgress>
        <p>{state.notes} notes</p>
      </main>
    );
  };
}

async function sees(user, text) {
  await until(async () => {
    await user.reload();
    assertStringIncludes(user.text, text);
  });
}

const aborted = (signal) => new Promise((resolve) => signal.addEventListener("abort", resolve));
const note = () => withState(() => void instance("page", { id: "", notes: 0 }).state.notes++);

Deno.test("a job gets its data, and its result is shown", async () => {
  const sum = define(({ numbers, at }) => [numbers.reduce((a, b) => a + b), at.getTime()]);
  await using user = await visit(pageFor(sum, () => sum.start({ numbers: [1, 2, 3], at: new Date(7) })));
  await user.click("Start");
  await sees(user, "Result: [6,7]");
});

Deno.test("a page shows a job's progress as it goes on", async () => {
  const go = Promise.withResolvers();
  const slow = define((_, { progress }) => progress(0.4, "Row 40").then(() => go.promise));
  await using user = await visit(pageFor(slow));
  await user.click("Start");
  await until(() => user.catchUp().then(() => assertMatch(user.text, /Row 40.*40%/)));
  go.resolve();
  await sees(user, "Done");
});

Deno.test("a handler that throws starts no job", async () => {
  using kv = await Deno.openKv(":memory:");
  const never = define(() => {});
  await using user = await visit(pageFor(never, () => (never.start(), refuse("Not today."))), { kv });
  await user.click("Start");
  assertEquals(user.notices, [{ kind: "error", text: "Not today." }]);
  assertEquals([await storedKeys(kv, "job"), await storedKeys(kv, "todo")], [[], []]);
});

Deno.test("a job that fails is tried again, later each time and under the same id", async () => {
  using _ = captureErrors();
  const runs = [];
  const flaky = define({ backoff: 20 }, (_, { id, attempt }) => {
    runs.push({ id, attempt, at: Date.now() });
    if (attempt < 3) throw new Error("Not yet");
  });
  await using user = await visit(pageFor(flaky));
  await user.click("Start");
  await sees(user, "Done");
  assertEquals(runs.map(({ id, attempt }) => [id, attempt]), [1, 2, 3].map((attempt) => [runs[0].id, attempt]));
  assert(runs[1].at - runs[0].at >= 20 && runs[2].at - runs[1].at >= 40);
});

Deno.test("after its last attempt a job fails with a reference to the log, and can be started anew", async () => {
  using errors = captureErrors();
  let isBroken = true;
  const broken = define({ attempts: 2, backoff: 0 }, () => isBroken ? Promise.reject(new Error("No disk")) : 1);
  await using user = await visit(pageFor(broken));
  await user.click("Start");
  await sees(user, "Failed.");
  assertEquals(errors.lines.length, 2);
  assertStringIncludes(errors.lines[1], /Reference: ([\w-]{8})/.exec(user.text)[1]);
  assertStringIncludes(errors.lines[1], "No disk");
  isBroken = false;
  await user.click("Try again");
  await sees(user, "Result: 1");
});

Deno.test("a job that refuses fails at once, with its own words", async () => {
  let runs = 0;
  const picky = define({ backoff: 0 }, () => (runs++, refuse("The month is closed.")));
  await using user = await visit(pageFor(picky));
  await user.click("Start");
  await sees(user, "Failed. The month is closed.");
  assertEquals(runs, 1);
});

Deno.test("a job changes the state of whoever started it, until it is cancelled", async () => {
  const late = Promise.withResolvers();
  const stubborn = define(async (_, { signal }) => {
    const cancelled = aborted(signal);
    await note();
    await cancelled;
    late.resolve(await note().catch((error) => error.name));
  });
  await using user = await visit(pageFor(stubborn));
  await user.click("Start");
  await sees(user, "1 notes");
  await user.click("Cancel");
  assertEquals(await late.promise, "AbortError");
  await user.reload();
  assertMatch(user.text, /Cancelled.*1 notes/);
});

Deno.test("a job waits for its delay, and one cancelled meanwhile leaves nothing to do", async () => {
  using kv = await Deno.openKv(":memory:");
  const later = define(() => {});
  const Page = pageFor(later, () => later.start(undefined, { delay: 3_600_000 }));
  await using user = await visit(Page, { kv });
  await user.click("Start");
  await sees(user, "Waiting to start");
  assertEquals((await storedKeys(kv, "todo")).length, 1);
  await user.click("Cancel");
  assertEquals(await storedKeys(kv, "todo"), []);
});

Deno.test("two servers run each job once, and each at most maxJobs at a time", async () => {
  using kv = await Deno.openKv(":memory:");
  const go = Promise.withResolvers();
  const begun = [];
  const held = define((n) => (begun.push(n), go.promise));
  const numbers = Array.from({ length: 12 }, (_, n) => n);
  await using one = await appWith({}, { kv, maxJobs: 2 });
  await using other = await appWith({}, { kv, maxJobs: 3 });
  await Promise.all(numbers.map((n) => [one, other][n % 2].withState(() => held.start(n))));
  await until(() => begun.length >= 5);
  assertEquals(begun.length, 5);
  go.resolve();
  await until(async () => (await storedKeys(kv, "todo")).length === 0);
  assertEquals(begun.toSorted((a, b) => a - b), numbers);
});

Deno.test("a server that stops hands its job on, at no cost of an attempt", async () => {
  using kv = await Deno.openKv(":memory:");
  let runs = 0;
  const long = define({ attempts: 1 }, async (_, { signal, attempt }) => {
    if (++runs === 1) await aborted(signal);
    signal.throwIfAborted();
    return attempt;
  });
  const first = await appWith({}, { kv });
  const id = await first.withState(() => long.start());
  await until(() => runs === 1);
  await first.close();
  await using second = await appWith({}, { kv });
  await second.request("/");
  await until(async () => assertEquals((await second.withState(() => long.get(id))).result, 1));
});

/** The database as a server sees it that can be cut off from it. */
function severable(kv) {
  const line = { isCut: false };
  line.kv = new Proxy(kv, {
    get(_, name) {
      if (line.isCut && name === "get") return () => Promise.reject(new Error("No connection"));
      return typeof kv[name] === "function" ? kv[name].bind(kv) : kv[name];
    },
  });
  return line;
}

Deno.test("a job whose lease runs out is taken over, and what its first server then writes is refused", async () => {
  using _ = captureErrors();
  using kv = await Deno.openKv(":memory:");
  const line = severable(kv);
  const [begun, resumed, late] = [1, 2, 3].map(() => Promise.withResolvers());
  const tally = () => shared("tally", { attempts: [] });
  const work = define(async (_, { attempt }) => {
    const write = () => withState(async () => void (await tally()).state.attempts.push(attempt));
    if (attempt > 1) return await write();
    line.isCut = true;
    begun.resolve();
    await resumed.promise;
    late.resolve(await write().catch((error) => error.name));
  });
  await using first = await appWith({}, { kv: line.kv, jobLease: 100, maxJobs: 1 });
  await using second = await appWith({}, { kv, jobLease: 30_000 });
  const id = await first.withState(() => work.start());
  await begun.promise;
  await second.request("/");
  await until(async () => assertEquals((await second.withState(() => work.get(id))).status, "done"));
  line.isCut = false;
  resumed.resolve();
  assertEquals(await late.promise, "AbortError");
  assertEquals(await second.withState(async () => (await tally()).state.attempts), [2]);
});

Deno.test("a job whose last attempt's server has gone fails visibly", async () => {
  using errors = captureErrors();
  using kv = await Deno.openKv(":memory:");
  const line = severable(kv);
  const [begun, resumed] = [1, 2].map(() => Promise.withResolvers());
  const work = define({ attempts: 1 }, () => (line.isCut = true, begun.resolve(), resumed.promise));
  await using first = await appWith({}, { kv: line.kv, jobLease: 100, maxJobs: 1 });
  await using second = await appWith({}, { kv });
  const id = await first.withState(() => work.start());
  await begun.promise;
  await second.request("/");
  await until(() => assertStringIncludes(errors.lines.join(), "Its last attempt's server has gone."));
  line.isCut = false;
  resumed.resolve();
  await first.close();
  assertEquals((await second.withState(() => work.get(id))).status, "failed");
});

Deno.test("a job is found only by its own definition and a well-formed id", async () => {
  const [one, other] = [define(() => {}), define(() => {})];
  await using app = await appWith({});
  const id = await app.withState(() => one.start());
  const found = await app.withState(() => Promise.all([one.get(id), other.get(id), one.get("x".repeat(5000))]));
  assertEquals(found.map((handle) => handle?.id), [id, undefined, undefined]);
});

Deno.test("mistakes in a job's definition and start are named", async () => {
  const work = job("twice", () => {});
  assertThrows(() => job("twice", () => {}), TypeError, "there is one of that name");
  assertThrows(() => define({ attempts: 0 }, () => {}), TypeError, "attempts is 0");
  assertThrows(() => define({ backoff: NaN }, () => {}), TypeError, "backoff is NaN");
  await using app = await appWith({});
  const failure = (...args) => app.withState(() => work.start(...args)).catch((error) => error.message);
  assertStringIncludes(await failure({ f() {} }), "data.f is a function");
  assertStringIncludes(await failure("x".repeat(15_000)), "the limit is 15000");
  assertStringIncludes(await failure(1, { delay: -1 }), "its delay is -1");
});
