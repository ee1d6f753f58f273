import { assertInHandler } from "../context/scope.ts";
import { currentTransaction } from "./transaction.ts";

/**
 * Has the instance or store with this id deleted after a time, together with those whose ids begin with it and a colon,
 * whether or not the visitor comes back. Another call moves the time, and `Infinity` keeps them.
 *
 * ```ts
 * import { expire, store } from "@atoll/core";
 *
 * function saveDraft(text: string) {
 *   store("draft").set("text", text);
 *   expire("draft", 60 * 60_000);
 * }
 * ```
 */
export function expire(id: string, milliseconds: number): void {
  assertInHandler("use expire()");
  if (!(milliseconds >= 0)) throw new RangeError(`Cannot let "${id}" expire in ${milliseconds} ms. Use 0 or more.`);
  currentTransaction("expire()").deadlines.set(id, Date.now() + milliseconds);
}
