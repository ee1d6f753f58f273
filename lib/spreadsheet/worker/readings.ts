// Every way to read a column is tried on each of its cells, until one contradicts it.

import type { Cell, ColumnType } from "../../grid/types.ts";
import type { Question, ReadOptions } from "../types.ts";
import { readDate } from "./dates.ts";
import { readNumber } from "./numbers.ts";
import { type Raw, textOf } from "./sheet.ts";

/** One way to read a column, and how it has fared. */
export interface Reading {
  type: ColumnType;
  /** The value of the option that picks it, of the two that its type has. */
  variant?: string;
  parse(text: string, loose: boolean): Cell | undefined;
  /** Whether a cell fitted only by giving something up, which takes a user who chose the type. */
  loose: boolean;
  misfit?: { row: number; text: string };
  /** A cell that the other variant reads as another value. */
  disputed?: string;
}

/** The option that picks among a type's variants. */
export const OPTIONS: Partial<Record<ColumnType, Question["option"]>> = { number: "decimal", date: "dateOrder" };

const ERROR = /^#(?:N\/A|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|NULL!|ERROR!)$/;

function readBoolean(text: string, loose: boolean): boolean | undefined {
  if ((loose ? /^(?:true|t|yes|y|1)$/i : /^true$/i).test(text)) return true;
  if ((loose ? /^(?:false|f|no|n|0)$/i : /^false$/i).test(text)) return false;
}

/** The cell that a reading makes of a raw one that is not blank, or `undefined` if it does not fit. */
export function readCell({ type, parse, loose }: Reading, raw: Raw): Cell | undefined {
  if (typeof raw === "number" && type === "number") return raw;
  if (typeof raw === "object" && !loose) return undefined;
  const text = textOf(raw).trim();
  return parse(text, loose) ?? (loose && (!text || ERROR.test(text)) ? null : undefined);
}

/** What is known of one column. */
export class Evidence {
  filled = false;
  readonly readings: Reading[] = [];
  #open: Reading[];

  constructor({ decimal, dateOrder }: ReadOptions) {
    const add = (type: ColumnType, parse: Reading["parse"], variant?: string) =>
      this.readings.push({ type, variant, parse, loose: false, misfit: undefined, disputed: undefined });
    add("boolean", readBoolean);
    for (const mark of decimal ? [decimal] : [".", ","] as const) {
      add("number", (text, loose) => readNumber(text, mark, loose), mark);
    }
    for (const order of dateOrder ? [dateOrder] : ["day", "month"] as const) {
      add("date", (text, loose) => readDate(text, order, loose), order);
    }
    this.#open = this.readings;
  }

  /** Takes in a cell that is not blank. */
  add(raw: Raw, row: number): void {
    this.filled = true;
    let previous: Reading | undefined;
    let previousCell: Cell | undefined;
    for (const reading of this.#open) {
      let cell = readCell(reading, raw);
      if (cell === undefined && !reading.loose) {
        reading.loose = true;
        cell = readCell(reading, raw);
      }
      if (cell === undefined) {
        reading.misfit = { row, text: textOf(raw) };
        this.#open = this.#open.filter((other) => other !== reading);
        continue;
      }
      if (previous?.type === reading.type && previousCell !== cell) previous.disputed ??= textOf(raw).trim();
      previous = reading;
      previousCell = cell;
    }
  }

  /** The type that all cells have, with nothing given up. */
  get type(): ColumnType {
    return (this.filled && this.#open.find((reading) => !reading.loose)?.type) || "text";
  }

  /** The readings of a type that fit all cells; only the exact ones, if there are any. */
  fitting(type: ColumnType): Reading[] {
    const all = this.#open.filter((reading) => reading.type === type);
    return all.some(({ loose }) => !loose) ? all.filter(({ loose }) => !loose) : all;
  }
}
