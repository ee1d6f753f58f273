// The parts of Atoll that depend on where its files are.

import { instance, Keyboard, shared } from "@atoll/core";
import { Network } from "@atoll/core/components";
import { FileUpload, readSpreadsheet, writeSpreadsheet } from "@atoll/core/grid";

export default async function Parts() {
  const { state } = instance("parts", { cells: "" });
  const all = await shared("all", { presses: 0 });
  async function read(file: File) {
    const { columns, rows } = await readSpreadsheet(file);
    const workbook = await writeSpreadsheet(columns, [rows], { format: "xlsx", name: "copy" });
    state.cells = (await readSpreadsheet(workbook)).rows.flat().join(" ");
  }
  return (
    <main>
      <Keyboard keys={{ k: all.command("press", () => all.state.presses++) }} />
      <p>Presses: {all.state.presses}</p>
      <FileUpload id="sheet" label="Sheet" onUpload={read} />
      <p>Cells: {state.cells}</p>
      <Network id="graph" label="Graph" nodes={[{ id: "a" }]} edges={[]} />
    </main>
  );
}
