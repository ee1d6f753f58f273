import type { VNode } from "../../lib/util/external_types.ts";
import { type Chart, chartOf, type ChartProps, type ChartSeries, firstOf, Frame } from "./frame.tsx";
import { Plot } from "./plot.tsx";
import { isValue, rounded, scaleOf } from "./scale.ts";

/** The props of {@link BarChart}. */
export interface BarChartProps extends ChartProps {
  /** Up to eight, side by side. */
  series: readonly ChartSeries[];
  /** Gives each category a row. By default it does when a name has more than 11 characters. */
  horizontal?: boolean;
}

const MAX_COLUMNS = 100;
const MAX_ROWS = 30;

/** Values as bars from zero: of the first 100 categories, or the first 30 if it is horizontal. */
export function BarChart({ series, ...props }: BarChartProps): VNode {
  const { horizontal = props.categories.some((name) => name.length > 11) } = props;
  const limit = horizontal ? MAX_ROWS : MAX_COLUMNS;
  const chart = chartOf(props, series);
  const shown = chartOf(
    { ...props, categories: props.categories.slice(0, limit) },
    series.map(({ name, values }) => ({ name, values: values.slice(0, limit) })),
  );
  return (
    <Frame chart={chart} kind="bar" note={firstOf(chart, limit)}>
      {shown.range && <Bars chart={shown} horizontal={horizontal} />}
    </Frame>
  );
}

function Bars({ chart, horizontal }: { chart: Chart; horizontal: boolean }): VNode {
  const [least, greatest] = chart.range!;
  const scale = scaleOf(Math.min(0, least), Math.max(0, greatest), horizontal ? 4 : 5);
  const band = 100 / chart.categories.length;
  const width = Math.min(band * 0.72 / chart.series.length, horizontal ? 100 : 16);
  const margin = (band - width * chart.series.length) / 2;
  return (
    <Plot chart={chart} scale={scale} horizontal={horizontal}>
      {chart.series.map(({ values }, series) => {
        const bars = values.map((value, i) =>
          isValue(value)
            ? `M${rounded(i * band + margin + series * width)} ${scale.at(0)}V${scale.at(value)}` +
              `h${rounded(width * 0.92)}V${scale.at(0)}Z`
            : ""
        );
        return <path key={series} class="at-chart-bars" data-series={series} d={bars.join("")} />;
      })}
    </Plot>
  );
}
