import { hash } from "node:crypto";

/** A URL-safe SHA-256, cut to `length` characters of six bits each. */
export function digest(data: string | Uint8Array, length = 12): string {
  return hash("sha256", data, "base64url").slice(0, length);
}

/** An unguessable, URL-safe id. */
export function randomId(bytes = 12): string {
  return crypto.getRandomValues(new Uint8Array(bytes)).toBase64({ alphabet: "base64url", omitPadding: true });
}
