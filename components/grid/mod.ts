export type { ColumnOptions, GridChange } from "./context.ts";
export { DataGrid, type DataGridProps } from "./grid_view.tsx";
export { grid, type GridHandle, type GridOptions } from "./grid.ts";
export type { GridSelection, GridSummary } from "./selection.ts";
export type { GridSettings } from "./context.ts";
