// A spreadsheet program runs a CSV cell that begins like a formula, unless an apostrophe comes first.

import type { Raw } from "./sheet.ts";

/** A text that has such an apostrophe already gets another, so that taking one off is always right. */
const FORMULA = /^'*(?:[\t\r\n]|sep=|\s*[=+\-@＝＋－＠])/i;

export function guarded(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** Takes off that apostrophe, and the `="00123"` in which other programs wrap text. */
export function unguarded(cell: string): Raw {
  if (cell[0] === "'" && FORMULA.test(cell)) return { text: cell.slice(1) };
  if (cell[0] !== "=" || !/^="[^"]*"$/.test(cell)) return cell;
  return cell.length > 3 ? { text: cell.slice(2, -1) } : "";
}
