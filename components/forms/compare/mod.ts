export type { ComparisonSide } from "./comparison.ts";
export { ComparisonForm, type ComparisonFormProps } from "./comparison_form.tsx";
export type { Metric, Metrics } from "./metrics.tsx";
export type { ComparisonOptions } from "./comparison.ts";
