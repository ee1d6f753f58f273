import type { ComponentChildren, VNode } from "../../lib/util/external_types.ts";
import { classes } from "../basic/classes.ts";
import "./layout.css.ts";

/** The props of {@link Group}. */
export interface GroupProps {
  /** Stands above it, and names it. */
  heading?: string;
  /** Stands at the end of the heading's line. */
  actions?: ComponentChildren;
  /** In a drawer: takes the height that the other groups leave, for content that scrolls by itself. */
  fill?: boolean;
  /** More classes for its element. */
  class?: string;
  /** What belongs together. */
  children?: ComponentChildren;
}

/** Things that belong together in a zone or a drawer. A divider stands between two groups. */
export function Group({ heading, actions, fill, class: extra, children }: GroupProps): VNode {
  return (
    <div class={classes("at-group", fill && "at-group-fill", extra)} role="group" aria-label={heading}>
      {(heading || actions) && (
        <div class="at-group-head">
          {heading && <h2 class="at-group-heading at-muted">{heading}</h2>}
          {actions}
        </div>
      )}
      {children}
    </div>
  );
}
