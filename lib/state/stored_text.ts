import { Buffer } from "node:buffer";
import { DataError, encode } from "../protocol/data.ts";

const MAX_BYTES = 1024 * 1024;

/**
 * Encodes a value for storage, or says why it cannot be stored.
 * `subject` is what holds it, such as `instance "cart"`, and `root` is the value's name in the user's code.
 */
export function storedText(value: unknown, subject: string, root: string): string {
  let text: string;
  try {
    text = encode(value);
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    throw new TypeError(`Cannot store ${subject}: ${error.at(root)}. Keep plain data in ${root}.`);
  }
  const bytes = text.length > MAX_BYTES / 3 ? Buffer.byteLength(text) : 0;
  if (bytes <= MAX_BYTES) return text;
  const advice = root === "state" ? "Keep bulk data in a store()." : "Spread it over several keys.";
  throw new RangeError(`Cannot store ${subject}: its ${root} is ${bytes} bytes, and the limit is 1 MiB. ${advice}`);
}
