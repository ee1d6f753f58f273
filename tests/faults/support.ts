import { assertEquals } from "@std/assert";
import { sweep } from "../../lib/state/sweep.ts";

const HOUR = 60 * 60_000;

/** Choices that follow from the seed. */
export function seeded(seed) {
  let state = seed;
  function below(limit) {
    state = Math.imul(state, 1_664_525) + 1_013_904_223 >>> 0;
    return Math.floor((Math.imul(state ^ state >>> 15, 0x2c1b3c6d) >>> 0) / 2 ** 32 * limit);
  }
  return { below, pick: (list) => list[below(list.length)] };
}

export async function databaseFile() {
  const folder = await Deno.makeTempDir({ prefix: "atoll-" });
  return { path: `${folder}/kv.sqlite3`, [Symbol.asyncDispose]: () => Deno.remove(folder, { recursive: true }) };
}

/** Lets `around(commit, keys)` make each commit. `keys` are those that it sets or deletes. */
export function aroundCommits(kv, around) {
  const atomic = kv.atomic.bind(kv);
  kv.atomic = () => {
    const operation = atomic();
    const keys = [];
    for (const name of ["set", "delete"]) {
      const change = operation[name].bind(operation);
      operation[name] = (key, ...rest) => (keys.push(key), change(key, ...rest));
    }
    const commit = operation.commit.bind(operation);
    return Object.assign(operation, { commit: () => around(commit, keys) });
  };
}

/** Sweeps two hours after `now`. Each owner's chunks must then add up to what its record says that it holds. */
export async function assertNoOrphans(kv, now = Date.now()) {
  // What the first sweep drops is deleted by the second.
  for (let i = 0; i < 2; i++) await sweep(kv, { now: now + 2 * HOUR });
  const [found, owned] = [{}, {}];
  for await (const { key: [, kind, owner], value } of kv.list({ prefix: ["atoll"] })) {
    if (kind === "blob") found[owner] = (found[owner] ?? 0) + value.bytes.length;
    for (const space of [value?.own, value?.guest, value?.space]) if (space?.bytes) owned[space.owner] = space.bytes;
  }
  assertEquals(found, owned);
}
