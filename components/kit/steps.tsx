import { formatNumber, type Labels, words } from "@atoll/core";
import type { VNode } from "../../lib/util/external_types.ts";
import { classes } from "../basic/classes.ts";
import { Icon } from "../basic/icon.tsx";
import "./kit.css.ts";

/** The props of {@link Steps}. */
export interface StepsProps {
  /** Their names, in order. */
  steps: readonly string[];
  /** The index of the step under way. Those before it are done. */
  current: number;
  /** Sets them below each other. */
  vertical?: boolean;
  /** Replacements for its words. */
  labels?: Labels<"steps" | "done">;
  /** More classes for its element. */
  class?: string;
}

const LABELS = { steps: "Steps", done: "Done" };

/** How far a process has come. */
export function Steps({ steps, current, vertical, labels, class: extra }: StepsProps): VNode {
  const say = words("steps", LABELS, labels);
  return (
    <ol class={classes("at-steps steps", vertical && "steps-vertical", extra)} aria-label={say("steps")}>
      {steps.map((step, i) => (
        <li
          key={i}
          class={classes("at-step step min-w-0", !vertical && "before:h-0.5", i <= current && "step-primary")}
          aria-current={i === current ? "step" : undefined}
        >
          <span class="step-icon size-7 text-xs">
            {i < current
              ? <Icon name="check" label={say("done")} />
              : <span aria-hidden="true">{formatNumber(i + 1)}</span>}
          </span>
          <span class={classes("at-step-label", !vertical && "self-start")}>{step}</span>
        </li>
      ))}
    </ol>
  );
}
