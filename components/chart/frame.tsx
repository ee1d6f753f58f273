import type { ComponentChildren, VNode } from "preact";
import { formatNumber, type Labels, words } from "@atoll/core";
import { classes } from "../basic/classes.ts";
import { Icon } from "../basic/icon.tsx";
import { Table } from "../kit/table.tsx";
import "./chart.css.ts";
import { extent, isValue } from "./scale.ts";

/** A named row of values, one for each category. What is no finite number is missing. */
export interface ChartSeries {
  /** Shown in the legend. */
  name: string;
  /** In the order of the categories. */
  values: readonly (number | null | undefined)[];
}

/** What every chart takes. */
export interface ChartProps {
  /** Its caption and its name. */
  label: string;
  /** What the values are of, such as months. */
  categories: readonly string[];
  /** What the chart shows, for those who cannot see it. By default, the range of its values. */
  description?: string;
  /** Writes a value, on the axis too. */
  format?: (value: number) => string;
  /** Replacements for its words. */
  labels?: Labels<"empty" | "range" | "data" | "category" | "value" | "first" | "other" | "negative">;
  /** More classes for its element. */
  class?: string;
}

export interface Chart extends ChartProps {
  /** Each as long as the categories. */
  series: readonly ChartSeries[];
  range: [least: number, greatest: number] | undefined;
  say: ReturnType<typeof words<keyof typeof LABELS>>;
  write(value: number): string;
}

const LABELS = {
  empty: "No data",
  range: "{label}: values from {least} to {greatest}",
  data: "Data",
  category: "Category",
  value: "Value",
  first: "The first {shown} of {count}",
  other: "Other",
  negative: "Negative values are left out.",
};

/** As many as there are colours. */
export const MAX_SERIES = 8;
const MAX_ROWS = 200;

export function chartOf(props: ChartProps, given: readonly ChartSeries[]): Chart {
  const { label, categories } = props;
  if (given.length > MAX_SERIES) {
    throw new RangeError(
      `Cannot draw the chart "${label}": it has ${given.length} series. Give it at most ${MAX_SERIES}, or use several charts.`,
    );
  }
  const long = given.find(({ values }) => values.length > categories.length);
  if (long) {
    throw new RangeError(
      `Cannot draw the chart "${label}": it has ${long.values.length} values for ${categories.length} categories. Give each value a category.`,
    );
  }
  const series = given.map(({ name, values }) => ({ name, values: categories.map((_, i) => values[i]) }));
  const range = extent(series.flatMap(({ values }) => extent(values) ?? []));
  return { ...props, series, range, say: words("chart", LABELS, props.labels), write: props.format ?? formatNumber };
}

interface FrameProps {
  chart: Chart;
  kind: "line" | "bar" | "pie";
  /** Says what the picture leaves out. */
  note?: string | false;
  /** The picture, unless there is nothing to draw. */
  children?: ComponentChildren;
}

/** The caption, the legend and the text alternative around a picture. */
export function Frame({ chart, kind, note, children }: FrameProps): VNode {
  const { label, series, range, say, write } = chart;
  const description = chart.description ??
    (range && say("range", { label, least: write(range[0]), greatest: write(range[1]) }));
  return (
    <figure class={classes("at-chart", chart.class)} data-kind={kind}>
      <figcaption class="at-chart-caption">{label}</figcaption>
      {children && series.length > 1 && (
        <ul class="at-chart-legend">
          {series.map(({ name }, i) => (
            <li key={i} data-series={i}>
              <Swatch />
              <span title={name}>{name}</span>
            </li>
          ))}
        </ul>
      )}
      {children
        ? <div class="at-chart-picture" role="img" aria-label={description}>{children}</div>
        : <p class="at-chart-empty at-empty">{say("empty")}</p>}
      {note && <p class="at-chart-note at-muted">{note}</p>}
      {range && <Data chart={chart} />}
    </figure>
  );
}

export function Swatch(): VNode {
  return (
    <svg class="at-chart-swatch" aria-hidden="true">
      <line x2="100%" y1="50%" y2="50%" />
    </svg>
  );
}

/** Says that a list was cut, if it was. */
export function firstOf({ categories, say }: Chart, shown: number): string | false {
  return categories.length > shown &&
    say("first", { shown: formatNumber(shown), count: formatNumber(categories.length) });
}

/** What the browser shows when the pointer rests on a mark. */
export function tipOf({ categories, series, write }: Chart, index: number): string {
  const lines = series.flatMap(({ name, values: { [index]: value } }) =>
    isValue(value) ? [`${name}: ${write(value)}`] : []
  );
  return [categories[index], ...lines].join("\n");
}

function Data({ chart }: { chart: Chart }): VNode {
  const { label, categories, series, say, write } = chart;
  const rows = categories.slice(0, MAX_ROWS).map((category, index) => ({ category, index }));
  const columns = series.map(({ name, values }) => ({
    label: name || say("value"),
    align: "end" as const,
    cell: ({ index }: { index: number }) => isValue(values[index]) ? write(values[index]) : "–",
  }));
  const note = firstOf(chart, MAX_ROWS);
  return (
    <details class="at-chart-data">
      <summary class="at-muted">
        <Icon name="table" />
        {say("data")}
      </summary>
      <Table label={label} rows={rows} columns={[{ key: "category", label: say("category") }, ...columns]} />
      {note && <p class="at-chart-note at-muted">{note}</p>}
    </details>
  );
}
