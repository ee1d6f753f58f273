import { useId } from "preact/hooks";
import type { ComponentChildren, VNode } from "../../lib/util/external_types.ts";
import { classes } from "../basic/classes.ts";
import { Icon } from "../basic/icon.tsx";
import "./kit.css.ts";

/** The props of {@link Accordion}. */
export interface AccordionProps {
  /** The sections. `open` says how one starts. */
  items: readonly { title: ComponentChildren; content: ComponentChildren; open?: boolean }[];
  /** Lets several be open at once. */
  multiple?: boolean;
  /** More classes for its element. */
  class?: string;
}

/** Sections that open and close in the browser. A patch leaves them as the user set them. */
export function Accordion({ items, multiple, class: extra }: AccordionProps): VNode {
  const group = useId();
  return (
    <div class={classes("at-accordion", extra)}>
      {items.map(({ title, content, open }, i) => (
        <details key={i} class="at-accordion-item" name={multiple ? undefined : group} open={open}>
          <summary class="at-accordion-title">
            <span>{title}</span>
            <Icon name="chevron-down" />
          </summary>
          <div class="at-accordion-content">{content}</div>
        </details>
      ))}
    </div>
  );
}
