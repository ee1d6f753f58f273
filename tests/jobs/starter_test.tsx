import { assertEquals, assertStringIncludes } from "@std/assert";
import { context, instance, job, withState } from "@atoll/core";
import { currentUser } from "@atoll/core/auth";
import { appWithAccounts } from "../support/accounts.tsx";
import { captureErrors } from "../support/app.ts";
import { until } from "../support/until.ts";

/** Ann starts a job and signs out; only then does it do its work. Gives how the job ended. */
async function afterSignOut(name, work, check = () => {}) {
  const go = Promise.withResolvers();
  const defined = job(name, { attempts: 1 }, () => go.promise.then(work));
  let id;
  function Page() {
    const { state, command } = instance("mine", { note: "" }, { scope: "user" });
    return <button type="button" {...command("go", () => id = defined.start())}>Go {state.note}</button>;
  }
  await using app = await appWithAccounts({ "index.tsx": Page });
  await using ann = await app.as("ann@example.com");
  await ann.click("Go");
  await ann.open("/login/out");
  go.resolve();
  const ended = await until(async () => {
    const handle = await app.withState(() => defined.get(id));
    return /done|failed/.test(handle.status) && handle;
  });
  await using again = await app.as("ann@example.com");
  check(again);
  return ended;
}

Deno.test("a job knows its user, and writes to their state after they have signed out", async () => {
  const write = () =>
    withState(() => instance("mine", { note: "" }, { scope: "user" }).state.note = currentUser().email);
  const { status } = await afterSignOut("user", write, (ann) => ann.assertText("Go ann@example.com"));
  assertEquals(status, "done");
});

Deno.test("a job does not bring an ended session back", async () => {
  const { status, error } = await afterSignOut("session", () => withState(() => instance("tab", { n: 0 }).state.n++));
  assertEquals([status, error], ["failed", "The session that started this has ended."]);
});

Deno.test("a job has no request", async () => {
  using _ = captureErrors();
  assertStringIncludes((await afterSignOut("request", () => context())).error, "Cannot use context() here");
});
