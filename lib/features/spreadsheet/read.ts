import type { TableData } from "../grid/types.ts";
import { containerOf } from "./container.ts";
import { explained } from "./error.ts";
import { runJob } from "./jobs.ts";
import { pastLimit, SPREADSHEET_LIMITS } from "./limits.ts";
import type { ReadOptions, SpreadsheetBatch, SpreadsheetFile, SpreadsheetPreview } from "./types.ts";

/** @internal */
type Options = ReadOptions & { signal?: AbortSignal };

/** Tells what reading a file would give. It looks at every row, and gives the first 20. */
export async function previewSpreadsheet(
  file: File | SpreadsheetFile,
  options: Options = {},
): Promise<SpreadsheetPreview> {
  const [preview] = await Array.fromAsync(read<SpreadsheetPreview>("preview", file, options));
  return preview;
}

/**
 * Reads a file a few rows at a time, no faster than they are taken. The whole file is checked before the first batch,
 * and there is always one. Leaving the loop stops the work.
 */
export function streamSpreadsheet(
  file: File | SpreadsheetFile,
  options: Options = {},
): AsyncGenerator<SpreadsheetBatch> {
  return read<SpreadsheetBatch>("read", file, options);
}

/**
 * Reads a CSV, TSV, XLSX, XLS or ODS file into memory.
 *
 * ```ts
 * import { readSpreadsheet } from "@atoll/core/grid";
 *
 * const { columns, rows } = await readSpreadsheet(new File(["Item;Price\nTea;3,50"], "prices.csv"));
 * ```
 */
export async function readSpreadsheet(file: File | SpreadsheetFile, options: Options = {}): Promise<TableData> {
  const batches = await Array.fromAsync(streamSpreadsheet(file, options));
  return { columns: batches[0].columns, rows: batches.flatMap((batch) => batch.rows) };
}

async function* read<T>(kind: "preview" | "read", file: File | SpreadsheetFile, given: Options): AsyncGenerator<T> {
  const { signal, ...rest } = given;
  // Options may come from an instance's state, whose proxies cannot be sent to a worker.
  const options = { ...rest, types: rest.types && [...rest.types] };
  try {
    const size = file instanceof Blob ? file.size : file.bytes.length;
    if (size > SPREADSHEET_LIMITS.bytes) throw pastLimit("bytes");
    const container = containerOf(file instanceof Blob ? await file.slice(0, 4).bytes() : file.bytes);
    if (container === "xls" && size > SPREADSHEET_LIMITS.xlsBytes) throw pastLimit("xlsBytes");

    const results = runJob<string>(
      async () => ({
        kind,
        options,
        bytes: file instanceof Blob ? await file.arrayBuffer() : new Uint8Array(file.bytes).buffer,
      }),
      { workbook: container !== "text", signal },
    );
    for await (const json of results) yield JSON.parse(json);
  } catch (error) {
    throw explained(error, "import", file.name);
  }
}
