import { isNumber, losesDigits } from "../../protocol/numbers.ts";

/** Commas that can only be grouping. A lone one, as in 1,234, may be a decimal mark. */
const GROUPED = /^[+-]?\d{1,3}((,\d{3})+\.\d+|(,\d{3}){2,})$/;

/** The number that was typed or pasted into a cell, or why there is none. */
export function readNumber(text: string): number | "notNumber" | "tooExact" {
  const plain = GROUPED.test(text) ? text.replaceAll(",", "") : text;
  if (!isNumber(plain)) return "notNumber";
  return losesDigits(plain) ? "tooExact" : Number(plain) || 0;
}
