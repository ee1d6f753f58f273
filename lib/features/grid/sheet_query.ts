// Answers a query by reading every row once.

import { containing, meeting } from "./sheet_cells.ts";
import { ranksOf } from "./sheet_order.ts";
import type { SheetRows } from "./sheet_rows.ts";
import type { Cell, Column, GridQuery } from "./types.ts";

/** The steps that name a column which exists, each with that column. */
function known<Step extends { key: string }>(columns: readonly Column[], steps: readonly Step[]): [Step, Column][] {
  return steps.flatMap((step) => columns.filter(({ key }) => key === step.key).map((c): [Step, Column] => [step, c]));
}

/** The same text for queries that ask the same, and none for one that asks for all rows in their own order. */
export function keyOfQuery(columns: readonly Column[], query: GridQuery): string | undefined {
  const sort = known(columns, query.sort).map(([{ key, descending }]) => [key, !!descending]);
  const filters = known(columns, query.filters).map(([{ key, operator, value }]) => [key, operator, value]);
  return sort.length > 0 || filters.length > 0 || query.search
    ? JSON.stringify([sort, filters, query.search])
    : undefined;
}

/** The ids of the query's rows, in its order. */
export async function findIds(rows: SheetRows, query: GridQuery): Promise<Uint32Array> {
  const tests = known(rows.columns, query.filters).map(([filter, column]) => {
    const [read, meets] = [rows.reader(column), meeting(filter, column.type)];
    return (json: string) => meets(read(json));
  });
  if (query.search) {
    const [parse, contains] = [rows.parser(), containing(query.search)];
    // Most rows are ruled out by their JSON, unparsed.
    const mayContain = containing(JSON.stringify(query.search).slice(1, -1));
    tests.push((json) => mayContain(json) && parse(json).some(contains));
  }
  const steps = known(rows.columns, query.sort)
    .map(([{ descending }, column]) => ({ descending, read: rows.reader(column), cells: [] as Cell[] }));

  const ids: number[] = [];
  await rows.scan((id, json) => {
    if (!tests.every((test) => test(json))) return;
    ids.push(id);
    for (const step of steps) step.cells.push(step.read(json));
  });

  let order: Uint32Array = new Uint32Array(ids.length).map((_, i) => i);
  for (const { cells, descending } of steps.reverse()) order = sorted(order, cells, descending);
  return order.map((i) => ids[i]);
}

/** A counting sort. It is stable, so sorting by the last step first gives the order of all steps. */
function sorted(order: Uint32Array, cells: Cell[], descending?: boolean): Uint32Array {
  const empty = cells.length + 2;
  const ranks = ranksOf(cells).map((rank) => descending && rank < empty ? empty - 1 - rank : rank);
  const starts = new Uint32Array(empty + 2);
  for (const rank of ranks) starts[rank + 1]++;
  for (let rank = 1; rank <= empty; rank++) starts[rank] += starts[rank - 1];
  const result = new Uint32Array(order.length);
  for (const i of order) result[starts[ranks[i]]++] = i;
  return result;
}
