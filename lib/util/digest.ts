import { hash } from "node:crypto";
import { LRUCache } from "lru-cache";

/** A URL-safe SHA-256, cut to `length` characters of six bits each. */
export function digest(data: string | Uint8Array, length = 12): string {
  return hash("sha256", data, "base64url").slice(0, length);
}

const recurring = new LRUCache<string, string>({ maxSize: 500_000, sizeCalculation: (_, text) => text.length + 100 });

/**
 * As {@link digest}, for a text that most requests have, such as a region's id or a head. Without the cache, a page
 * with state loses 6% of its rate in the `compare` benchmark.
 */
export function recurringDigest(text: string, length = 12): string {
  let whole = recurring.get(text);
  if (!whole) recurring.set(text, whole = digest(text, Infinity));
  return whole.slice(0, length);
}

/** An unguessable, URL-safe id. */
export function randomId(bytes = 12): string {
  return crypto.getRandomValues(new Uint8Array(bytes)).toBase64({ alphabet: "base64url", omitPadding: true });
}
