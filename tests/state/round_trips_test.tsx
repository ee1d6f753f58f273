import { assertEquals, assertStringIncludes } from "@std/assert";
import { instance } from "@atoll/core";
import { runtimeOf } from "../../lib/app/create_app.ts";
import { appWithAccounts, loginUrl } from "../support/accounts.tsx";
import { rawPage } from "../support/app.ts";

function Counters() {
  const [own, user] = [instance("own", { n: 0 }), instance("user", { n: 0 }, { scope: "user" })];
  return <button type="button" {...own.command("add", () => user.state.n = ++own.state.n)}>n={user.state.n}</button>;
}

/** Notes each call that would cross the network. */
function noteCalls(kv) {
  const calls = [];
  function tap(owner, name, note) {
    const real = owner[name].bind(owner);
    owner[name] = (...args) => (calls.push(note), real(...args));
    return owner;
  }
  for (const name of ["get", "getMany", "list"]) tap(kv, name, "read");
  for (const name of ["set", "delete"]) tap(kv, name, "write");
  const atomic = kv.atomic.bind(kv);
  kv.atomic = () => tap(atomic(), "commit", "write");
  return calls;
}

for (const who of ["guest", "user"]) {
  Deno.test(`a ${who}'s page takes one round trip to KV, and a command two`, async () => {
    using kv = await Deno.openKv(":memory:");
    await using app = await appWithAccounts({ "index.tsx": Counters }, { kv });
    const login = who === "user" ? await app.request(loginUrl("ann@example.com")) : undefined;
    const page = await rawPage(app, "/", login?.headers.getSetCookie().at(-1).split(";")[0]);
    await page.send({ command: "own/add" });
    // The first request set off the sweep and a look for jobs.
    const { background, worker } = runtimeOf(app);
    await Promise.all([background.idle(), worker.idle()]);

    const calls = noteCalls(kv);
    await page.send({ command: "own/add" });
    assertEquals(calls.splice(0), ["read", "write"]);
    assertStringIncludes(await page.body(), "n=2");
    assertEquals(calls, ["read"]);
  });
}
