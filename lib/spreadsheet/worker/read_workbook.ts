import { Buffer } from "node:buffer";
import * as XLSX from "@e965/xlsx";
import { containerOf } from "../container.ts";
import { quoted, SpreadsheetError } from "../error.ts";
import { pastLimit, SPREADSHEET_LIMITS as LIMITS } from "../limits.ts";
import type { ReadOptions } from "../types.ts";
import { inspect, protectedFile } from "./archive.ts";
import { type Chunk, isBlank, type Raw, type Sheet } from "./sheet.ts";
import { unzip } from "./unzip.ts";
import { cellReader } from "./workbook_cells.ts";

/** Dates stay numbers with a format, which no time zone can touch. */
const PARSING: XLSX.ParsingOptions = { cellNF: true, cellText: false, cellHTML: false, cellFormula: false };
const CHUNK_ROWS = 200;

/** The second halves of `XLSX.read`, which take an opened container. SheetJS exports them without types. */
const { parse_zip, parse_xlscfb } = XLSX as unknown as Record<
  string,
  (container: unknown, options: XLSX.ParsingOptions) => XLSX.WorkBook
>;

/** Opens one sheet of an XLSX, XLS or ODS file. */
export async function readWorkbook(bytes: Uint8Array, options: ReadOptions): Promise<Sheet> {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const zipped = containerOf(bytes) === "zip";
  if (!zipped) XLSX.set_cptable(await import("@e965/xlsx/dist/cpexcel.full.mjs"));
  try {
    return zipped ? openZip(file, options.sheet) : openXls(file, options.sheet);
  } catch (cause) {
    if (cause instanceof SpreadsheetError) throw cause;
    if (/password|encrypt/i.test(String(cause))) throw protectedFile();
    const message = "it is damaged or cut short. Open it in a spreadsheet program and save it again.";
    throw new SpreadsheetError("broken", message, { cause });
  }
}

function openZip(file: Buffer, wanted?: string): Sheet {
  const archive = unzip(file);
  const format = inspect(archive);
  const parse = (sheets: string | number) => parse_zip(archive, { ...PARSING, sheets });
  return pick(format, parse(wanted ?? 0), { wanted, parse });
}

function openXls(file: Buffer, wanted?: string): Sheet {
  if (file[0] !== 0xD0) return pick("xls", XLSX.read(file, PARSING), { wanted });
  const compound = XLSX.CFB.read(file, { type: "buffer" });
  const find = (name: string) => XLSX.CFB.find(compound, name);
  if (find("EncryptedPackage")) throw protectedFile();
  const book = find("Workbook") ?? find("Book");
  if (!book) throw new SpreadsheetError("format", "it is an Office file, but not a workbook.");
  if (book.content.length < book.size) throw new Error("The workbook's stream is cut short.");
  return pick("xls", parse_xlscfb(compound, { ...PARSING }), { wanted });
}

/** The sheet that is wanted, or else the first with cells, a hidden one only if there is no other. */
function pick(
  format: Sheet["format"],
  book: XLSX.WorkBook,
  { wanted, parse }: { wanted?: string; parse?: (name: string) => XLSX.WorkBook },
): Sheet {
  const sheets = book.SheetNames;
  if (wanted !== undefined && !sheets.includes(wanted)) {
    throw new SpreadsheetError("option", `it has no sheet ${quoted(wanted)}. It has ${sheets.map(quoted).join(", ")}.`);
  }
  const hidden = (name: string) => Number(Boolean(book.Workbook?.Sheets?.[sheets.indexOf(name)]?.Hidden));
  const read = cellReader(format, Boolean(book.Workbook?.WBProps?.date1904));

  for (const sheet of wanted === undefined ? sheets.toSorted((a, b) => hidden(a) - hidden(b)) : [wanted]) {
    const cells = Object.hasOwn(book.Sheets, sheet) ? book.Sheets[sheet] : parse?.(sheet).Sheets[sheet];
    if (!cells) throw new Error(`The sheet "${sheet}" cannot be read.`);
    const rows = gather(cells, read);
    if (rows.length || sheet === wanted) return { format, sheets, options: { sheet }, chunks: chunksOf(rows) };
  }
  throw new SpreadsheetError("empty", "it is empty.");
}

/** Each row as its columns and cells in turn, so that a far column costs no more than a near one. */
function gather(cells: XLSX.WorkSheet, read: (cell: XLSX.CellObject) => Raw): Raw[][] {
  const rows: Raw[][] = [];
  // The range that a sheet states is often wrong, so every cell is visited.
  for (const address in cells) {
    const raw = address[0] === "!" ? undefined : read(cells[address]);
    if (raw === undefined) continue;
    if (Number.isNaN(raw)) {
      const advice = "Open the file in a spreadsheet program and save it again.";
      throw new SpreadsheetError("broken", `the formula in ${address} was never calculated. ${advice}`);
    }
    const { r, c } = XLSX.utils.decode_cell(address);
    if (c >= LIMITS.columns && isBlank(raw)) continue;
    if (c >= LIMITS.columns) throw pastLimit("columns");
    if (r >= 2 * LIMITS.rows) throw pastLimit("rows");
    if (r < 0 || c < 0) throw new Error(`"${address}" is not a cell's address.`);
    if (rows[r]) rows[r].push(c, raw);
    else rows[r] = [c, raw];
  }
  return rows;
}

function chunksOf(packed: Raw[][]): () => Generator<Chunk> {
  return function* () {
    for (let at = 0; at < packed.length; at += CHUNK_ROWS) {
      const rows = Array.from(packed.slice(at, at + CHUNK_ROWS), (pairs = []) => {
        const row: Raw[] = [];
        for (let i = 0; i < pairs.length; i += 2) row[pairs[i] as number] = pairs[i + 1];
        return row;
      });
      yield { rows, first: at + 1 };
    }
  };
}
