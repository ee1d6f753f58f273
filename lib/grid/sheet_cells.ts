// How a sheet reads, matches and orders cells.

import type { Cell, ColumnType, Filter } from "./types.ts";

// A fixed locale, so that every server gives the same order.
const compareTexts = new Intl.Collator("en", { numeric: true, sensitivity: "accent" }).compare;

/** The cell in a column of this type. Retyping rewrites no row, and what would not convert without loss stays as it is. */
export function asType(cell: Cell | undefined, type: ColumnType): Cell {
  if (cell === undefined || cell === null || cell === "") return null;
  if (typeof cell !== "string") return type === "text" || type === "choice" ? String(cell) : cell;
  if (type === "number") {
    return Number.isFinite(+cell) && String(+cell) === cell.replace(/\.0+$|(\.\d*?)0+$/, "$1") ? +cell : cell;
  }
  if (type === "boolean" && /^(true|false)$/i.test(cell)) return cell.length === 4;
  return cell;
}

export function containing(part: Cell): (cell: Cell) => boolean {
  const wanted = String(part ?? "").toLowerCase();
  return (cell) => String(cell ?? "").toLowerCase().includes(wanted);
}

const OPERATORS = {
  "=": (order: number) => order === 0,
  "!=": (order: number) => order !== 0,
  "<": (order: number) => order < 0,
  "<=": (order: number) => order <= 0,
  ">": (order: number) => order > 0,
  ">=": (order: number) => order >= 0,
};

export function meeting({ operator, value: given }: Filter, type: ColumnType): (cell: Cell) => boolean {
  if (operator === "contains") return containing(given);
  const value = asType(given, type);
  const holds = OPERATORS[operator];
  const isEquality = operator === "=" || operator === "!=";
  if (value === null) return (cell) => isEquality && holds(cell === null ? 0 : NaN);
  if (typeof value !== "string") return (cell) => holds(typeof cell === typeof value ? +cell! - +value : NaN);

  const lower = value.toLowerCase();
  function compare(text: string): number {
    // A day stands for all of its times.
    if (type === "date") return compareUnits(text.slice(0, lower.length), value as string);
    return isEquality ? compareUnits(text.toLowerCase(), lower) : compareTexts(text, value as string);
  }
  return (cell) => holds(typeof cell === "string" ? compare(cell) : NaN);
}

/** Each cell's place among the distinct values, from 0: numbers, texts, false, true. An empty one gets `count`. */
export function ranksOf(cells: readonly Cell[]): { ranks: Uint32Array; count: number } {
  const distinct = [...new Set(cells)];
  const rankOf = new Map<Cell, number>();
  let count = 0;
  for (const number of Float64Array.from(distinct.filter((cell) => typeof cell === "number")).sort()) {
    rankOf.set(number, count++);
  }
  const texts = distinct.filter((cell) => typeof cell === "string").sort(compareTexts);
  texts.forEach((text, i) => rankOf.set(text, i > 0 && compareTexts(texts[i - 1], text) === 0 ? count - 1 : count++));
  rankOf.set(false, count++).set(true, count++).set(null, count);
  return { ranks: new Uint32Array(cells.map((cell) => rankOf.get(cell)!)), count };
}

function compareUnits(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
