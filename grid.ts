/**
 * The data grid, its sources, uploads, and spreadsheet files.
 *
 * @module
 */

export type * from "./lib/grid/types.ts";
export * from "./lib/grid/mod.ts";
export * from "./lib/spreadsheet/mod.ts";
export * from "./components/grid/mod.ts";
export * from "./components/upload/mod.ts";
