import type { Store } from "./paged_store.ts";
import type { StoreKey } from "./store_key.ts";
import { currentTransaction } from "./transaction.ts";

/**
 * Bulk data of the session: entries sorted by key, read a page at a time, and committed together with the instances.
 *
 * ```tsx
 * import { store } from "@atoll/core";
 *
 * async function Latest() {
 *   const lines = await store<string>("log").list({ reverse: true, limit: 20 });
 *   return <pre>{lines.map((line) => line.value).join("\n")}</pre>;
 * }
 * ```
 */
export function store<T, Key extends StoreKey = StoreKey>(id: string): Store<T, Key> {
  return currentTransaction("store()").store(id) as unknown as Store<T, Key>;
}
