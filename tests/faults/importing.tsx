import { instance, withState } from "@atoll/core";
import { sheet, SheetImport } from "@atoll/core/grid";

const imported = () => instance("imported", { ids: [] }).state.ids;

async function rowsOf(id) {
  const made = await sheet(id);
  const { rows } = await made.rows({ sort: [], filters: [], search: "" }, { offset: 0, limit: made.count });
  return rows.map(({ cells }) => made.columns.map(({ key }) => cells[key]).join()).join("\n");
}

export const handler = {
  PUT: async (c) => c.json(await withState(() => Promise.all(imported().map(rowsOf)))),
};

export default function Importing() {
  const ids = imported();
  return (
    <main>
      <output>{ids.length}</output>
      <SheetImport id="import" onImport={({ sheet }) => ids.push(sheet.id)} />
    </main>
  );
}
