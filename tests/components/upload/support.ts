import { sweep } from "../../../lib/state/sweep.ts";
import { storedKeys } from "../../support/app.ts";

export const MINUTE = 60_000;

/** How many blobs are left once the sweep has done all that is due within this time. */
export async function blobsAfter(kv, time) {
  await sweep(kv, { now: Date.now() + time });
  // What that sweep dropped waits for requests that may still be reading it.
  await sweep(kv, { now: Date.now() + 6 * MINUTE });
  return (await storedKeys(kv, "blob")).length;
}

/** Bytes in which a misplaced piece would show. */
export function pattern(length) {
  return Uint8Array.from({ length }, (_, i) => i % 251);
}
