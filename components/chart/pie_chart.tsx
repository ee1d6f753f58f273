import { formatNumber } from "@atoll/core";
import type { VNode } from "../../lib/util/external_types.ts";
import { chartOf, type ChartProps, type ChartSeries, Frame, MAX_SERIES, Swatch } from "./frame.tsx";
import { isValue } from "./scale.ts";
import { ringPath, slicesOf } from "./shapes.ts";

/** The props of {@link PieChart}. */
export interface PieChartProps extends ChartProps {
  /** One for each category. */
  values: ChartSeries["values"];
}

/** Shares of a whole, the largest first. Past eight, the smallest are gathered in one slice. */
export function PieChart({ values, ...props }: PieChartProps): VNode {
  const chart = chartOf(props, [{ name: "", values }]);
  const { label, categories, say, write } = chart;
  let end = 0;
  const slices = slicesOf(values, MAX_SERIES).map(({ index, value, share }) => ({
    name: index === undefined ? say("other") : categories[index],
    text: write(value),
    percent: formatNumber(share, { style: "percent", maximumFractionDigits: share < 0.01 || share > 0.99 ? 1 : 0 }),
    path: ringPath(end, end += share),
  }));
  chart.description ??= `${label}: ${slices.map(({ name, percent }) => `${name} ${percent}`).join(", ")}`;
  return (
    <Frame chart={chart} kind="pie" note={values.some((value) => isValue(value) && value < 0) && say("negative")}>
      {slices.length > 0 && (
        <div class="at-chart-pie">
          <svg viewBox="0 0 100 100" aria-hidden="true">
            {slices.map(({ name, text, path }, i) => (
              <path key={i} class="at-chart-slice" data-series={i} d={path}>
                <title>{`${name}: ${text}`}</title>
              </path>
            ))}
          </svg>
          <ul class="at-chart-legend">
            {slices.map(({ name, percent }, i) => (
              <li key={i} data-series={i}>
                <Swatch />
                <span title={name}>{name}</span>
                <span class="at-chart-share at-muted">{percent}</span>
              </li>
            ))}
          </ul>
        </div>
      )}
    </Frame>
  );
}
