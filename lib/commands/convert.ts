// Between a field's value and the text that an element shows and posts.

import { notice } from "../context/notices.ts";
import { isNumber, losesDigits } from "../protocol/numbers.ts";
import type { Tag } from "../util/tags.ts";
import { Refusal } from "./effects.ts";

const DATE_LENGTHS: Record<string, number> = { date: 10, month: 7, "datetime-local": 16 };

/** The text for an element of this type. A `Date` is shown in UTC, so that it does not shift with the server's zone. */
export function toText(value: unknown, type: string): string {
  if (!(value instanceof Date)) return String(value ?? "");
  return Number.isNaN(value.getTime()) ? "" : value.toISOString().slice(0, DATE_LENGTHS[type]);
}

/** The value of the sample's type that a text stands for. With no sample, the element's type decides. */
export function fromText(text: string, sample: unknown, type: string): unknown {
  if (typeof sample === "number" || (sample == null && (type === "number" || type === "range"))) {
    if (!isNumber(text)) throw new Refusal(notice("number"));
    if (losesDigits(text)) throw new Refusal(notice("tooExact"));
    return Number(text);
  }
  if (typeof sample === "bigint") {
    if (/^\s*[-+]?\d{1,1000}\s*$/.test(text)) return BigInt(text);
    throw new Refusal(notice("integer"));
  }
  if (sample instanceof Date) {
    const date = new Date(/T[\d:.]+$/.test(text) ? `${text}Z` : text);
    // Date() turns 30 February into a day in March.
    if (/^\d{4}-\d\d/.test(text) && toText(date, "").startsWith(text.replace(/Z$/, ""))) return date;
    throw new Refusal(notice("date"));
  }
  return typeof sample === "boolean" ? text === "true" : text;
}

/** For an element of this type that shows what the browser cannot read. */
export function unreadableRefusal(type: string): Refusal {
  return new Refusal(notice(type === "number" || type === "time" ? type : "date"));
}

/** Holds a number to the element's `min` and `max`, which a browser lets the user type past. */
export function assertInBounds(value: unknown, element: Tag): void {
  if (typeof value !== "number") return;
  const [min, max] = [element.get("min"), element.get("max")];
  if (min && value < Number(min)) throw new Refusal(notice("atLeast", { min }));
  if (max && value > Number(max)) throw new Refusal(notice("atMost", { max }));
}
