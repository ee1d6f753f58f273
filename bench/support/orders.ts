// The table that the benchmarks use: the same on every run, in no order but that of its first column.

import type { Cell, Column, ColumnType } from "@atoll/core/grid";

const NAMES = ["Ada", "Émile", "bob", "Zoë", "Carl", "Dora", "Ingrid", "Olu"];
const CITIES = ["Lyon", "Oslo", "Porto", "Graz", "Cork", "Turku"];

const TYPES: Record<string, ColumnType> = {
  Number: "number",
  Customer: "text",
  Email: "text",
  City: "text",
  Price: "number",
  Day: "date",
  Paid: "boolean",
  Items: "number",
  Code: "text",
  Note: "text",
};

export const COLUMNS: Column[] = Object.entries(TYPES).map(([label, type]) => ({ key: label, label, type }));

/** Numbers that look random, from 1 to 2³¹. */
export function sequence(): () => number {
  let last = 1;
  return () => last = last * 48_271 % 2_147_483_647;
}

export function* orders(count: number): Generator<Cell[]> {
  const next = sequence();
  for (let i = 1; i <= count; i++) {
    yield [
      i,
      `${NAMES[next() % NAMES.length]} ${next() % 1_000_000}`,
      `${next().toString(36)}@example.com`,
      CITIES[next() % CITIES.length],
      next() % 100_000 / 100,
      new Date(next() * 1000).toISOString().slice(0, 10),
      next() % 2 === 0,
      next() % 50,
      `K-${next() % 1000}`,
      next() % 4 === 0 ? "Leave at the door" : null,
    ];
  }
}

export function ordersCsv(count: number, columns: Column[] = COLUMNS): string {
  const line = (cells: Cell[]): string => `${cells.filter((_, i) => columns.includes(COLUMNS[i])).join()}\n`;
  return line(Object.keys(TYPES)) + Array.from(orders(count), line).join("");
}
