export { SpreadsheetError } from "./error.ts";
export { SPREADSHEET_LIMITS } from "./limits.ts";
export { previewSpreadsheet, readBatches, readSpreadsheet } from "./read.ts";
export type { Batch, Preview, Question, ReadOptions, SpreadsheetFile, WriteOptions } from "./types.ts";
export { writeSpreadsheet } from "./write.ts";
