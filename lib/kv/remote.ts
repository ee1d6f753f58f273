// Mends what sets a database across a network apart from a file. Deno's client repeats a call for ever while the server
// is away, and cannot be stopped. It also repeats a commit whose answer was lost, which then fails its own checks.

import { HTTPException } from "hono/http-exception";
import { randomId } from "../util/digest.ts";
import { FORMAT, keys } from "./kv.ts";
import { Unreachable } from "./unreachable.ts";

const TIMEOUT = 5_000;
/** In timeouts. Each probe is one more call that Deno repeats until the server is back. */
const PROBE_INTERVAL = 6;
const RECEIPT_LIFETIME = 60_000;

const remotes = new WeakSet<Deno.Kv>();

export function isRemote(kv: Deno.Kv): boolean {
  return remotes.has(kv);
}

/** Gives the reads and commits of `kv` a time limit, and has a commit that was stored say so. */
export function asRemote(kv: Deno.Kv, timeout: number = TIMEOUT): Deno.Kv {
  const [get, getMany, list, atomic] = [kv.get.bind(kv), kv.getMany.bind(kv), kv.list.bind(kv), kv.atomic.bind(kv)];
  const inTime = limiter(timeout, () => get(keys.bell));
  remotes.add(kv);
  return Object.assign(kv, {
    get: (...args: Parameters<typeof get>) => inTime(() => get(...args)),
    getMany: (...args: Parameters<typeof getMany>) => inTime(() => getMany(...args)),
    list(...args: Parameters<typeof list>) {
      const entries = list(...args);
      const next = entries.next.bind(entries);
      return Object.assign(entries, { next: () => inTime(next) });
    },
    atomic() {
      const operation = withReceipt(atomic(), get);
      const commit = operation.commit.bind(operation);
      return Object.assign(operation, { commit: () => inTime(commit).catch(explain) });
    },
  });
}

/** Once a call is overdue, the next ones fail without being made, until any call is answered. So they do not pile up. */
function limiter(timeout: number, probe: () => Promise<unknown>): <T>(call: () => Promise<T>) => Promise<T> {
  /** Set while the database is away. */
  let nextProbe: number | undefined;
  function postponeProbe(): void {
    nextProbe = Date.now() + PROBE_INTERVAL * timeout;
  }
  const onAnswer = (): void => nextProbe = undefined;
  return async (call) => {
    if (nextProbe !== undefined) {
      // The overdue calls may hang on connections that are dead for good.
      if (Date.now() >= nextProbe) {
        postponeProbe();
        probe().then(onAnswer, onAnswer);
      }
      throw new Unreachable();
    }
    const answer = call().finally(onAnswer);
    const { promise: overdue, reject } = Promise.withResolvers<never>();
    const timer = setTimeout(() => {
      postponeProbe();
      reject(new Unreachable());
    }, timeout);
    return await Promise.race([answer, overdue]).finally(() => clearTimeout(timer));
  };
}

/** A commit with checks also sets a key of its own, which tells a conflict with itself from one with a rival. */
function withReceipt(operation: Deno.AtomicOperation, get: Deno.Kv["get"]): Deno.AtomicOperation {
  const [check, commit] = [operation.check.bind(operation), operation.commit.bind(operation)];
  let receipt: Deno.KvKey | undefined;
  return Object.assign(operation, {
    check(...checks: Deno.AtomicCheck[]) {
      if (!receipt) {
        operation.set(receipt = keys.receipt(randomId()), { format: FORMAT }, { expireIn: RECEIPT_LIFETIME });
      }
      return check(...checks);
    },
    async commit() {
      const result = await commit();
      const versionstamp = !result.ok && receipt && (await get(receipt)).versionstamp;
      return versionstamp ? { ok: true, versionstamp } : result;
    },
  });
}

/** As an `HTTPException`, a refusal says that nothing was stored, so the browser does not resend the command. */
function explain(cause: unknown): never {
  if (!String(cause).includes("Too many checks")) throw cause;
  const message = "Cannot commit: this depends on more records than the database checks at once. Change fewer.";
  throw new HTTPException(500, { message, cause });
}

/** Calls `fn` again while the database is away, unless `stop` has aborted. */
export async function whenReachable<T>(fn: () => Promise<T>, stop: AbortSignal): Promise<T> {
  while (true) {
    try {
      return await fn();
    } catch (error) {
      if (!(error instanceof Unreachable) || stop.aborted) throw error;
      await new Promise((resolve) => setTimeout(resolve, 250));
    }
  }
}
