import { formatNumber } from "@atoll/core";
import type { VNode } from "../../lib/util/external_types.ts";
import { classes } from "../basic/classes.ts";
import "./kit.css.ts";

/** The props of {@link Progress}. */
export interface ProgressProps {
  /** What is under way. */
  label: string;
  /** Without one, the bar only shows that work goes on. */
  value?: number;
  /** 1 by default. */
  max?: number;
  /** More classes for its element. */
  class?: string;
}

/** A labelled bar with its percentage. */
export function Progress({ label, value, max = 1, class: extra }: ProgressProps): VNode {
  // Rounded down, so that 100% means done. The small term keeps 0.29 from becoming 28%.
  const percent = value === undefined
    ? undefined
    : Math.min(100, Math.max(0, Math.floor(value / max * 100 + 1e-9) || 0));
  return (
    <div class={classes("at-progress", extra)}>
      <span class="at-progress-label" aria-hidden="true">{label}</span>
      <span class="at-progress-percent at-muted" aria-hidden="true">
        {percent !== undefined && formatNumber(percent / 100, { style: "percent" })}
      </span>
      <progress class="progress progress-primary" aria-label={label} value={percent} max={100} />
    </div>
  );
}
