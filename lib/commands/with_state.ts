import { optionalTransaction, transact } from "../state/transaction.ts";
import { type Effects, Redirect, runAfter, runHandler } from "./effects.ts";
import { addFlash } from "./flash.ts";

/**
 * Runs `fn` as a command's handler is run, from a route's handler, a middleware or an `after` task: it can read and
 * change the session's instances and stores, which are committed together when it returns.
 *
 * ```ts
 * import { type Handlers, instance, withState } from "@atoll/core";
 *
 * export const handler: Handlers = {
 *   GET: async (c) => c.json(await withState(() => instance("counter", { clicks: 0 }).state)),
 * };
 * ```
 */
export async function withState<T>(fn: () => T | Promise<T>): Promise<T> {
  // A page's GET handler also runs for its commands, whose transaction is open by then.
  if (optionalTransaction("withState()")) return await fn();

  let result: T;
  const { outcome, after } = await transact(async (transaction) => {
    const effects: Effects = { outcome: {}, after: [] };
    const refusal = await runHandler(transaction, effects, async () => result = await fn());
    if (refusal) throw refusal;
    if (effects.outcome.download) throw new Error("Cannot use download() outside a command. Return a Response.");
    return effects;
  });
  addFlash(outcome.notices);
  runAfter(after);
  if (outcome.redirect) throw new Redirect(outcome.redirect);
  return result!;
}
