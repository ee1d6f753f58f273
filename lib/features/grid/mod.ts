export { type Sheet, sheet, type SheetOptions } from "./sheet.ts";
