import { isValidElement } from "preact";
import { formatNumber, type Labels, words } from "@atoll/core";
import type { ComponentChildren, VNode } from "../../lib/util/external_types.ts";
import { classes } from "../basic/classes.ts";
import { formatDay } from "./format.ts";
import "./kit.css.ts";

/** A column of a {@link Table}: a field of the records, or with no `key` whatever `cell` makes of one. */
export type TableColumn<Row> =
  & {
    label: string;
    /** By default, a field that holds numbers is set at the end. */
    align?: "start" | "center" | "end";
  }
  & (
    | { key: keyof Row & string; cell?: (row: Row) => ComponentChildren }
    | { key?: never; cell: (row: Row) => ComponentChildren }
  );

/** The props of {@link Table}. */
export interface TableProps<Row> {
  /** Its name, for those who cannot see it. */
  label: string;
  /** A record for each row. */
  rows: readonly Row[];
  /** The first names its row. By default, one for each field of the first record. */
  columns?: readonly TableColumn<NoInfer<Row>>[];
  /** Replacements for its words. */
  labels?: Labels<"empty" | "yes" | "no">;
  /** More classes for its element. */
  class?: string;
}

const LABELS = { empty: "Nothing to show", yes: "Yes", no: "No" };
const ALIGNS = { start: undefined, center: "text-center", end: "text-end tabular-nums" };

/**
 * Records as a table to read. What is too wide scrolls.
 *
 * ```tsx
 * import { Table } from "@atoll/core/components";
 *
 * const stock = [{ item: "Rope", count: 12 }];
 * const table = <Table label="Stock" rows={stock} columns={[{ key: "item", label: "Item" }, { key: "count", label: "Count" }]} />;
 * ```
 */
export function Table<Row extends object>({ label, rows, columns, labels, class: extra }: TableProps<Row>): VNode {
  const say = words("table", LABELS, labels);
  columns ??= Object.keys(rows[0] ?? {}).map((key) => ({ key: key as keyof Row & string, label: key }));
  const aligns = columns.map(({ key, align }) =>
    ALIGNS[align ?? (key !== undefined && rows.some((row) => isNumber(row[key])) ? "end" : "start")]
  );

  function show(value: unknown): ComponentChildren {
    if (isNumber(value)) return Number.isNaN(value) ? "" : formatNumber(value);
    if (typeof value === "boolean") return say(value ? "yes" : "no");
    if (value instanceof Date) return value.toJSON() && <time dateTime={value.toJSON()}>{formatDay(value)}</time>;
    return isValidElement(value) ? value : Array.isArray(value) ? value.join(", ") : String(value ?? "");
  }

  return (
    <div class={classes("at-table", extra)} role="group" aria-label={label} tabIndex={0}>
      {rows.length === 0 ? <p class="at-empty">{say("empty")}</p> : (
        <table class="table-sm table" aria-label={label}>
          <thead class="text-base-content/75">
            <tr>{columns.map(({ label }, i) => <th key={i} scope="col" class={aligns[i]}>{label}</th>)}</tr>
          </thead>
          <tbody>
            {rows.map((row, at) => (
              <tr key={at} class="text-sm">
                {columns.map(({ key, cell }, i) => {
                  const content = cell ? cell(row) : show(row[key!]);
                  return i === 0
                    ? <th key={i} scope="row" class={classes("font-medium", aligns[i])}>{content}</th>
                    : <td key={i} class={aligns[i]}>{content}</td>;
                })}
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </div>
  );
}

function isNumber(value: unknown): value is number | bigint {
  return typeof value === "number" || typeof value === "bigint";
}
