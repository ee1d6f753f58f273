import { AsyncLocalStorage } from "node:async_hooks";
import type { Runtime } from "./app/runtime.ts";
import type { Registry } from "./commands/registry.ts";
import type { Effects } from "./commands/effects.ts";
import type { Context } from "./foreign.ts";
import type { Transaction } from "./state/transaction.ts";
import type { Visitor } from "./state/visitor.ts";

/** What the running code belongs to. The optional parts are set by {@link within}, for the code that may use them. */
export interface Scope {
  readonly runtime: Runtime;
  readonly c: Context;
  readonly visitor: Visitor;
  /** The results of `load`. */
  readonly loads: Map<string, unknown>;
  /** The results of `once`. */
  readonly onces: Map<string, unknown>;
  /** Set wherever the session's state can be read. */
  readonly transaction?: Transaction;
  /** Set during a render. */
  readonly registry?: Registry;
  /** Set during a handler, which is the only code that may write. */
  readonly effects?: Effects;
}

const storage = new AsyncLocalStorage<Scope>();

export function startScope<T>(request: Pick<Scope, "runtime" | "c" | "visitor">, fn: () => T): T {
  return storage.run({ ...request, loads: new Map(), onces: new Map() }, fn);
}

/** Runs `fn` in the current scope with some of its parts replaced. */
export function within<T>(parts: Partial<Scope>, fn: () => T): T {
  return storage.run({ ...scope(), ...parts }, fn);
}

export function optionalScope(): Scope | undefined {
  return storage.getStore();
}

/** The current scope. `caller` is the public function that needs it. */
export function scope(caller = "Atoll"): Scope {
  const current = storage.getStore();
  if (current) return current;
  throw new Error(`Cannot use ${caller} outside a request. Call it in a component, a handler or a middleware.`);
}

/**
 * The Hono context of the current request, anywhere on the server.
 *
 * ```ts
 * import { context } from "@atoll/core";
 *
 * const language = () => context().req.header("Accept-Language");
 * ```
 */
export function context(): Context {
  const { c, visitor } = scope("context()");
  if (visitor.isAbsent) throw new Error("Cannot use context() here: there is no request. Give a job its data instead.");
  return c;
}

export function assertInHandler(action: string): void {
  if (!optionalScope()?.effects) throw new Error(`Cannot ${action} outside a handler. Do it in a command's handler.`);
}
