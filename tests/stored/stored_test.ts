// What a release stored opens, whole, in every later one. Each format has a fixture, which never changes.

import { assertEquals } from "@std/assert";
import { join } from "node:path";
import { visit } from "@atoll/core/testing";
import { runtimeOf } from "../../lib/app/create_app.ts";
import { restore } from "../../lib/operations/backup.ts";
import { FORMAT } from "../../lib/state/kv.ts";
import { sweep } from "../../lib/state/sweep.ts";
import { storedKeys } from "../support/app.ts";
import { stoppedClock } from "../support/clock.ts";
import { DELAY, EMAIL, LONG, PASSWORD, storingApp, VALUES } from "./app.tsx";

const row = (item, count) => ({ item, count, sold: "2026-01-31" });
const STORED = {
  own: { values: VALUES, long: LONG },
  clicks: [1, 1, 2],
  notes: [{ key: ["2026", 1], value: { text: "First" } }],
  jobs: [["done", 4], ["waiting", undefined]],
  runs: 1,
  look: ["dark", 333],
  tabs: [[["old", false], ["stock", undefined]], { year: 2026 }],
  tree: [["Cheques", "Bills"], { total: 7 }],
  sheet: [1_500, [row("Edited", 0), row("Item 643", 1)]],
};

/** The app on a fixture's data, at the time that it was written. */
async function reopen(format) {
  const name = join(import.meta.dirname, `format_${format}`);
  const { time, cookies } = JSON.parse(await Deno.readTextFile(`${name}.json`));
  const stack = new AsyncDisposableStack();
  const clock = stack.use(stoppedClock());
  clock.advance(time - Date.now());
  const kv = stack.use(await Deno.openKv(":memory:"));
  await restore(kv, `${name}.backup`);
  const seen = {};
  const app = stack.use(await storingApp(kv, seen));
  const fetchAs = (who) => (request) => (request.headers.set("Cookie", cookies[who]), app.fetch(request));
  return Object.assign(stack, { app, kv, clock, seen, as: (who) => visit("/", { app: { fetch: fetchAs(who) } }) });
}

for (let format = 1; format <= FORMAT; format++) {
  for (const [who, user] of [["guest", undefined], ["user", EMAIL]]) {
    Deno.test(`all that a ${who} stored in format ${format} opens, and can be changed`, async () => {
      await using old = await reopen(format);
      await using tab = await old.as(who);
      assertEquals(old.seen, { ...STORED, user });

      await tab.click("Add");
      await tab.click("Take back");
      old.clock.advance(DELAY);
      const { worker } = runtimeOf(old.app);
      worker.wake();
      await worker.idle();
      await sweep(old.kv, new AbortController());
      await tab.reload();
      assertEquals(old.seen, {
        ...STORED,
        user,
        clicks: [2, 2, 3],
        jobs: [["done", 4], ["done", 42]],
        runs: 2,
        sheet: [1_500, [row("Item 0", 0), row("Item 643", 1)]],
      });
    });
  }

  Deno.test(`an account of format ${format} signs in with its password, and keeps its work past its sessions`, async () => {
    await using old = await reopen(format);
    old.clock.advance(100 * 24 * DELAY);
    await sweep(old.kv, new AbortController());
    assertEquals(await storedKeys(old.kv, "session"), []);

    await using tab = await visit("/login", { app: old.app });
    await tab.type("Email", EMAIL);
    await tab.type("Password", PASSWORD);
    await tab.click({ role: "button", name: "Sign in" });
    assertEquals([old.seen.user, old.seen.notes, old.seen.clicks], [EMAIL, STORED.notes, [0, 1, 2]]);
  });
}
