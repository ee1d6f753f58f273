import { withState } from "@atoll/core";
import { appWith, countReads } from "./app.ts";

/** A session in which `run(fn)` is one request that commits. `cost()` gives the KV reads since it was last called. */
export async function openSession(options) {
  const kv = await Deno.openKv(":memory:");
  let reads = 0;
  countReads(kv, () => reads++);
  let job;
  const app = await appWith({ "index.ts": { handler: async (c) => (await job(), c.body(null)) } }, { kv, ...options });
  let cookie = "";
  async function run(fn) {
    let outcome;
    job = () => (outcome = withState(fn)).catch(() => {});
    const res = await app.request("/", { headers: { cookie } });
    cookie = res.headers.get("Set-Cookie")?.split(";")[0] ?? cookie;
    return await outcome;
  }
  return {
    kv,
    run,
    cost: () => [reads, reads = 0][0],
    [Symbol.asyncDispose]: () => app.close().then(() => kv.close()),
  };
}
