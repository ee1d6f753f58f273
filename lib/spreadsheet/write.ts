import type { Cell, Column } from "../grid/types.ts";
import { explained, SpreadsheetError } from "./error.ts";
import { runJob } from "./jobs.ts";
import { pastLimit, SPREADSHEET_LIMITS as LIMITS } from "./limits.ts";
import type { WriteOptions } from "./types.ts";

const TYPES = {
  csv: "text/csv;charset=utf-8",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

/**
 * Makes a CSV or XLSX file of rows, in which no text can act as a formula.
 *
 * ```ts
 * import { download } from "@atoll/core";
 * import { type Table, writeSpreadsheet } from "@atoll/core/grid";
 *
 * async function save({ columns, rows }: Table) {
 *   const file = await writeSpreadsheet(columns, [rows], { format: "xlsx", name: "Sales" });
 *   download(file.name, file);
 * }
 * ```
 */
export async function writeSpreadsheet(
  columns: readonly Column[],
  batches: AsyncIterable<Cell[][]> | Iterable<Cell[][]>,
  { format, name, signal }: WriteOptions,
): Promise<File> {
  const fileName = name.toLowerCase().endsWith(`.${format}`) ? name : `${name}.${format}`;
  try {
    if (!columns.length) throw new SpreadsheetError("empty", "it has no columns.");
    if (columns.length > LIMITS.columns) throw pastLimit("columns");
    const [rowLimit, cellLimit] = format === "xlsx"
      ? ["xlsxRows", "workbookCells"] as const
      : ["rows", "cells"] as const;

    // Gathered before a worker is asked for: the batches may be waiting for one themselves.
    const gathered: string[] = [];
    let rows = 0;
    let characters = 0;
    for await (const batch of batches) {
      signal?.throwIfAborted();
      if (rows + batch.length > LIMITS[rowLimit]) throw pastLimit(rowLimit);
      if ((rows + batch.length + 1) * columns.length > LIMITS[cellLimit]) throw pastLimit(cellLimit);
      for (const row of batch) characters += measure(row, ++rows, columns.length);
      if (characters > LIMITS.characters) throw pastLimit("characters");
      if (batch.length) gathered.push(JSON.stringify(batch));
    }

    const table = {
      name: fileName.slice(0, -format.length - 1),
      columns: columns.map(({ label, type }, index) => ({ label: label.trim() ? label : `Column ${index + 1}`, type })),
    };
    const parts = runJob<BlobPart>(
      () => ({ kind: format, table: { ...table, batches: gathered.splice(0) } }),
      { workbook: format === "xlsx", signal },
    );
    return new File(await Array.fromAsync(parts), fileName, { type: TYPES[format] });
  } catch (error) {
    throw explained(error, "export", fileName);
  }
}

function measure(row: Cell[], number: number, width: number): number {
  if (row.length > width) throw new RangeError(`Cannot export row ${number}: ${row.length} cells in ${width} columns.`);
  let characters = 0;
  for (const cell of row) {
    if (typeof cell !== "string") continue;
    if (cell.length > LIMITS.cellLength) throw pastLimit("cellLength", `a cell in row ${number}`);
    characters += cell.length;
  }
  return characters;
}
