import { h } from "preact";
import type { ComponentChildren, VNode } from "../../lib/util/external_types.ts";
import { classes } from "../basic/classes.ts";
import "./kit.css.ts";

/** The props of {@link Card}. */
export interface CardProps {
  /** Its heading. */
  title?: ComponentChildren;
  /** The level of the title's heading; 2 by default. */
  level?: 2 | 3 | 4 | 5 | 6;
  /** Stands above the title, from edge to edge, such as an `<img>`. */
  media?: ComponentChildren;
  /** Buttons or links, at the bottom. */
  actions?: ComponentChildren;
  /** More classes for its element. */
  class?: string;
  /** Its content. */
  children?: ComponentChildren;
}

/** A box with a heading. */
export function Card({ title, level = 2, media, actions, class: extra, children }: CardProps): VNode {
  // daisyUI's `card` class would lay out every <figure> inside as a cover picture, charts and code too.
  return (
    <section class={classes("at-card", extra)}>
      {media && <div class="at-card-media">{media}</div>}
      <div class="at-card-body card-body gap-3 p-4 text-sm">
        {title && h(`h${level}`, { class: "at-card-title card-title text-base" }, title)}
        {children}
        {actions && <div class="at-card-actions card-actions">{actions}</div>}
      </div>
    </section>
  );
}
