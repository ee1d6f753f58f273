import { hash } from "node:crypto";

/** A URL-safe SHA-256, cut to `length` characters of six bits each. */
export function digest(data: string | Uint8Array, length = 12): string {
  return hash("sha256", data, "base64url").slice(0, length);
}

const POOL_BYTES = 768;
let pool = "";

/** An unguessable, URL-safe id. Random characters are drawn in bulk, which costs a tenth as much. */
export function randomId(bytes = 12): string {
  const length = Math.ceil(bytes * 4 / 3);
  while (pool.length < length) {
    pool += crypto.getRandomValues(new Uint8Array(POOL_BYTES)).toBase64({ alphabet: "base64url" });
  }
  const id = pool.slice(0, length);
  pool = pool.slice(length);
  return id;
}
