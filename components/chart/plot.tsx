// The marks are SVG, stretched to the room there is. The labels are HTML, which keeps its size and can be cut short.

import type { ComponentChildren, VNode } from "preact";
import { type Chart, tipOf } from "./frame.tsx";
import { rounded, type Scale, tickLabels } from "./scale.ts";

interface PlotProps {
  chart: Chart;
  scale: Scale;
  horizontal?: boolean;
  /** Marks in a square of 100: the categories along x, and the values along y, upwards. */
  children: ComponentChildren;
}

/** Past this, a category is too narrow to point at. */
const MAX_TIPS = 100;

export function Plot({ chart, scale, horizontal, children }: PlotProps): VNode {
  const { categories, format } = chart;
  const texts = format ? scale.ticks.map((tick) => format(tick)) : tickLabels(scale.ticks);
  const width = 100 / categories.length;
  return (
    <div
      class={horizontal ? "at-chart-rows" : "at-chart-columns"}
      style={`--at-rows:${categories.length * Math.max(1, chart.series.length * 0.6)}`}
    >
      <div class="at-chart-ticks at-muted">
        {texts.map((text, i) => (
          <span key={i}>
            <bdi>{text}</bdi>
          </span>
        ))}
      </div>
      <svg class="at-chart-plot" viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
        <g transform={horizontal ? "matrix(0 1 1 0 0 0)" : "matrix(1 0 0 -1 0 100)"}>
          {scale.ticks.map((tick) => (
            <path key={tick} class={tick ? "at-chart-rule" : "at-chart-zero"} d={`M0 ${scale.at(tick)}h100`} />
          ))}
          {children}
          {categories.length <= MAX_TIPS &&
            categories.map((_, i) => (
              <rect key={i} class="at-chart-tip" x={rounded(i * width)} width={rounded(width)} height="100">
                <title>{tipOf(chart, i)}</title>
              </rect>
            ))}
        </g>
      </svg>
      {horizontal
        ? <div class="at-chart-names">{categories.map((name, i) => <span key={i} title={name}>{name}</span>)}</div>
        : (
          <>
            <Names of={categories} room={170} class="at-chart-narrow" />
            <Names of={categories} room={270} class="at-chart-medium" />
            <Names of={categories} room={460} class="at-chart-wide" />
          </>
        )}
    </div>
  );
}

/** Those names that fit in so many pixels. The style sheet shows the row that suits the chart's width. */
function Names({ of: names, room, class: size }: { of: readonly string[]; room: number; class: string }): VNode {
  const longest = names.reduce((most, name) => Math.max(most, name.length), 1);
  const step = Math.ceil(names.length / Math.floor(room / (Math.min(longest, 11) * 6 + 6)));
  const shown = Array.from({ length: Math.floor(names.length / step) }, (_, i) => i * step + Math.floor(step / 2));
  const width = 100 / names.length;
  return (
    <div class={`at-chart-names at-muted ${size}`} style={`--at-width:${rounded(step * width)}%`}>
      {shown.map((i) => <span key={i} style={`--at-middle:${rounded((i + 0.5) * width)}%`}>{names[i]}</span>)}
    </div>
  );
}
