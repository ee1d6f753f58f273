// @ts-types="@types/papaparse"
import Papa from "papaparse";
import type { Cell } from "../../grid/types.ts";
import { guarded } from "./formulas.ts";
import { type Outgoing, rowsOf } from "./sheet.ts";

/** Quotes keep other separators from being taken for the file's own. */
const CONFIG = { quotes: (cell: unknown) => typeof cell === "string" && /^'|[;|\t]/.test(cell) };

/** The file's parts. The byte-order mark makes Excel read it as UTF-8. */
export function* writeCsv({ columns, batches }: Outgoing): Generator<string> {
  yield `\uFEFF${Papa.unparse([columns.map(({ label }) => guarded(label))], CONFIG)}\r\n`;
  for (const batch of batches) {
    const rows = rowsOf(batch).map((row) => columns.map((_, index) => spelled(row[index])));
    yield `${Papa.unparse(rows, CONFIG)}\r\n`;
  }
}

function spelled(cell: Cell): Cell {
  if (typeof cell === "string") return guarded(cell);
  // An integer of 16 digits would be read back as an id.
  return typeof cell === "number" && Math.abs(cell) >= 1e15 ? cell.toExponential() : cell;
}
