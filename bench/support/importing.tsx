import type { VNode } from "preact";
import { instance } from "@atoll/core";
import { DataGrid, grid, sheet, SheetImport } from "@atoll/core/grid";
import type { TestUser } from "@atoll/core/testing";

/** A page that imports a file, and then shows it. */
export async function Importing(): Promise<VNode> {
  const { state } = instance("page", { id: "" });
  return state.id
    ? <DataGrid of={grid("orders", await sheet(state.id))} label="Orders" />
    : <SheetImport id="import" onImport={({ sheet }) => state.id = sheet.id} />;
}

export function choose(user: TestUser, file: File): Promise<void> {
  return user.upload({ selector: "input[type=file]" }, file);
}

export function assertRows(user: TestUser, count: number): void {
  user.find({ selector: `[role=grid][aria-rowcount="${count + 1}"]` });
}
