// The server that the tests start as a process. PLAN says how far its clock is ahead, and at which commit it dies.

import { serve } from "@atoll/core";
import { assembleApp } from "../../lib/app/create_app.ts";
import { LEDGER } from "./ledger.tsx";
import { aroundCommits } from "./support.ts";

const { ahead = 0, death } = JSON.parse(Deno.env.get("PLAN") ?? "{}");
const { now } = Date;
Date.now = () => now() + ahead;

const count = (keys, kind) => keys.filter((key) => key[1] === kind).length;
const KINDS = {
  any: () => true,
  joined: (keys) => count(keys, "session") > 1,
  /** Blobs that are written ahead of their commit, or swept. */
  blobs: (keys) => count(keys, "blob") === keys.length,
  record: (keys) => count(keys, "blob") > 0 && count(keys, "session") > 0,
  /** Rows of an import that has more to come. */
  rows: (keys) => count(keys, "blob") > 3 && count(keys, "job") > 0,
};

const die = () => Deno.kill(Deno.pid, "SIGKILL");
const kv = await Deno.openKv(Deno.env.get("ATOLL_KV"));
const files = Object.entries(LEDGER).map(([path, module]) => [
  path,
  () => Promise.resolve(module.handler ? module : { default: module }),
]);
const routes = { ...Object.fromEntries(files), "import.tsx": () => import("./importing.tsx") };
const app = await assembleApp({ mode: "test", kv }, routes);

// It counts from the test's request on, so that it does not die before it has said where it listens.
let left = Infinity;
app.get("/arm", (c) => (left = death.after, c.body(null)));
aroundCommits(kv, async (commit, keys) => {
  if (!death || !KINDS[death.kind](keys) || left-- > 0) return await commit();
  if (death.moment === "before") die();
  const answer = commit();
  if (death.moment === "after") await answer;
  // SQLite writes on another thread meanwhile.
  else for (const end = performance.now() + death.microseconds / 1000; performance.now() < end;);
  die();
});
serve(app);
