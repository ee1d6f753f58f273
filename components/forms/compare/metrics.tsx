import type { VNode } from "preact";
import { type Labels, words } from "@atoll/core";
import { Icon, type IconName } from "../../basic/icon.tsx";
import { cssColor, isColor } from "../colors.ts";
import "./metrics.css.ts";

/** A judgement of one value, such as how sure a model is of it. */
export interface Metric {
  /** A number from 0 to 1, or a word. */
  score: number | string;
  /** A theme colour such as `"warning"`, or a CSS colour. Without one, a number has the colour of its band. */
  color?: string;
  /** Says why. */
  comment?: string;
}

/** Metrics by path, such as `"author.addresses[0].street"`. Positions are those of the initial value. */
export type Metrics = Readonly<Record<string, Metric>>;

export const METRIC_LABELS = {
  scoreZero: "Zero",
  scoreLow: "Low",
  scoreHigh: "High",
  scoreFull: "Full",
  score: "{band} score: ",
  percent: "{percent}%",
};
/** @internal */
export type MetricWord = keyof typeof METRIC_LABELS;

const BANDS = {
  zero: { icon: "x", label: "scoreZero" },
  low: { icon: "triangle-alert", label: "scoreLow" },
  high: { icon: "circle-dashed", label: "scoreHigh" },
  full: { icon: "check", label: "scoreFull" },
} as const satisfies Record<string, { icon: IconName; label: string }>;

export function assertMetric(path: string, metric: Metric): void {
  const { score, color } = metric ?? {};
  if (typeof score === "string" ? !score.trim() : typeof score !== "number" || !(score >= 0 && score <= 1)) {
    throw new RangeError(
      `Cannot show the metric of "${path}": its score is ${shown(score)}. Give a number from 0 to 1, or a word.`,
    );
  }
  if (color != null && !isColor(color)) {
    throw new TypeError(
      `Cannot show the metric of "${path}": its colour is ${shown(color)}. ` +
        `Give a name, a hex colour, or a function such as rgb(0 90 200).`,
    );
  }
}

/** What highlights an element that also has the class `at-metric-highlight`. */
export function metricAttributes({ score, color }: Metric): Record<string, string> {
  return {
    "data-band": typeof score === "number" ? bandOf(score) : "word",
    ...color && { style: `--at-metric:${cssColor(color)}` },
  };
}

/** The score, and the comment in plain sight. Name `id` in the field's `aria-describedby`. */
export function MetricBadge(
  { id, metric, labels }: { id: string; metric: Metric; labels?: Labels<MetricWord> },
): VNode {
  const say = words("metric", METRIC_LABELS, labels);
  const { score, comment } = metric;
  const band = typeof score === "number" && BANDS[bandOf(score)];
  return (
    <span id={id} class="at-metric" {...metricAttributes(metric)}>
      <span class="at-metric-badge">
        {band && <Icon name={band.icon} />}
        {band && <span class="sr-only">{say("score", { band: say(band.label) })}</span>}
        {typeof score === "number" ? say("percent", { percent: percentOf(score) }) : score}
      </span>{" "}
      {comment && <span class="at-metric-comment at-muted">{comment}</span>}
    </span>
  );
}

function bandOf(score: number): keyof typeof BANDS {
  return score === 0 ? "zero" : score < 0.5 ? "low" : score < 1 ? "high" : "full";
}

/** Rounded, but never into another band: 0.999 is not 100%. */
function percentOf(score: number): number {
  const [min, max] = { zero: [0, 0], low: [1, 49], high: [50, 99], full: [100, 100] }[bandOf(score)];
  return Math.min(max, Math.max(min, Math.round(score * 100)));
}

function shown(value: unknown): string {
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}
