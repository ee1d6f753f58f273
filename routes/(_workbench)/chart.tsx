import { Region } from "@atoll/core";
import { BarChart, Group, LineChart, PieChart } from "@atoll/core/components";
import type { Cell, Column, GridHandle } from "@atoll/core/grid";
import { byPeriod, byRange, byValue } from "./tally.ts";

/** The chart is drawn on every render, so it reads no more rows than this. */
const MAX_ROWS = 1000;

/** Counts the selected column's cells, in the rows that the grid's filters leave. */
export async function ColumnChart({ of: { source, query, selection } }: { of: GridHandle }) {
  const column = source.columns.find(({ key }) => selection?.columns !== "all" && key === selection?.columns[0]);
  if (!column) {
    return (
      <Group heading="Chart">
        <p class="at-muted text-sm">Click a cell to chart its column.</p>
      </Group>
    );
  }
  // Unfiltered rows are read in their stored order, where they lie side by side.
  const sort = query.filters.length > 0 || query.search ? query.sort : [];
  const { rows, total } = await source.rows({ ...query, sort }, { offset: 0, limit: MAX_ROWS });
  const cells = rows.map((row) => row.cells[column.key] ?? "").filter((cell) => cell !== "");
  return (
    <Group heading="Chart">
      <Region id="chart">
        <Counts column={column} cells={cells} />
        {total > rows.length && (
          <p class="at-muted text-xs">The first {MAX_ROWS.toLocaleString("en")} of {total.toLocaleString("en")} rows</p>
        )}
      </Region>
    </Group>
  );
}

function Counts({ column: { label, type }, cells }: { column: Column; cells: Cell[] }) {
  const counts = type === "number" ? byRange(cells) : type === "date" ? byPeriod(cells) : byValue(cells);
  const chart = { label: `Rows by ${label}`, categories: counts.map(([name]) => name) };
  const values = counts.map(([, count]) => count);
  if (type === "choice" || type === "boolean") return <PieChart {...chart} values={values} />;
  const series = [{ name: "Rows", values }];
  return type === "date"
    ? <LineChart {...chart} series={series} />
    : <BarChart {...chart} series={series} horizontal />;
}
