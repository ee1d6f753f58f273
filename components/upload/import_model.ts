import type { Cell } from "../../lib/features/grid/types.ts";
import type { ReadOptions, SpreadsheetPreview } from "../../lib/features/spreadsheet/types.ts";

const SHOWN_ROWS = 8;
const SHOWN_CHARS = 60;

/** A preview with only what is shown of it. */
export function shortened(preview: SpreadsheetPreview): SpreadsheetPreview {
  const cut = (cell: Cell): Cell =>
    typeof cell === "string" && cell.length > SHOWN_CHARS ? `${cell.slice(0, SHOWN_CHARS).toWellFormed()}…` : cell;
  return { ...preview, rows: preview.rows.slice(0, SHOWN_ROWS).map((row) => row.map(cut)) };
}

/** The user's corrections after one more. Those that were about other columns are dropped. */
export function corrected(options: ReadOptions, change: ReadOptions): ReadOptions {
  if ("sheet" in change) return change;
  const { types: _, ...withoutTypes } = options;
  const all = Object.entries({ ..."separator" in change ? withoutTypes : options, ...change });
  return Object.fromEntries(all.filter(([, value]) => value !== undefined));
}

/** The fewest bytes that the rows can take: each cell needs a character and a comma. */
export function leastSize({ rowCount, columns }: SpreadsheetPreview): number {
  return rowCount * columns.length * 2;
}

export function nameOf(fileName: string, { sheets, options }: SpreadsheetPreview): string {
  return sheets.length > 1 ? options.sheet! : fileName.replace(/(?<=.)\.[^.]*$/s, "");
}
