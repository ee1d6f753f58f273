/** A text, a number, or a list of them. Numbers sort before texts, and lists part by part. */
export type StoreKey = string | number | readonly (string | number)[];

const MAX_KEY_LENGTH = 1_000;

/** The one form in which a key is kept: a list of one part is that part. */
export function normalizeKey(key: StoreKey): StoreKey {
  if (Number.isFinite(key)) return key;
  const parts = partsOf(key);
  const isValid = Array.isArray(parts) && parts.length > 0 &&
    parts.every((part) => typeof part === "string" || Number.isFinite(part));
  if (!isValid) {
    throw new TypeError(`Cannot use ${Deno.inspect(key)} as a key. Use a text, a finite number or a list of them.`);
  }
  if (JSON.stringify(key).length > MAX_KEY_LENGTH) {
    throw new RangeError(`Cannot use a key of more than ${MAX_KEY_LENGTH} characters. Put long text in the value.`);
  }
  return parts.length === 1 ? parts[0] : [...parts];
}

function partsOf(key: StoreKey): readonly (string | number)[] {
  return typeof key === "object" ? key : [key];
}

export function compareKeys(a: StoreKey, b: StoreKey): number {
  if (typeof a !== "object" && typeof b !== "object") return compareParts(a, b);
  return comparePrefix(a, b) || partsOf(a).length - partsOf(b).length;
}

/** Zero if the key starts with the prefix; otherwise the side of those keys that it is on. */
export function comparePrefix(key: StoreKey, prefix: StoreKey): number {
  const parts = partsOf(key);
  const wanted = partsOf(prefix);
  for (let i = 0; i < wanted.length; i++) {
    const order = i < parts.length ? compareParts(parts[i], wanted[i]) : -1;
    if (order) return order;
  }
  return 0;
}

function compareParts(a: string | number, b: string | number): number {
  if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
  return a < b ? -1 : a > b ? 1 : 0;
}
