export { BarChart, type BarChartProps } from "./bar_chart.tsx";
export type { ChartProps, ChartSeries } from "./frame.tsx";
export { LineChart, type LineChartProps } from "./line_chart.tsx";
export { PieChart, type PieChartProps } from "./pie_chart.tsx";
