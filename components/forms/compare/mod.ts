export type { Metric, Metrics } from "./metrics.tsx";
