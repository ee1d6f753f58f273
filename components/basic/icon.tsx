import lucide from "@iconify-json/lucide/icons.json" with { type: "json" };
import type { Command } from "@atoll/core";
import type { VNode } from "../../lib/util/external_types.ts";
import "./basic.css.ts";
import { classes } from "./classes.ts";
import { tooltipAttributes } from "./tooltip.ts";

/** The name of a Lucide icon, such as `"folder-open"`. */
export type IconName = keyof typeof lucide.icons | keyof typeof lucide.aliases;

/** The props of {@link Icon}. */
export interface IconProps {
  /** Which icon. */
  name: IconName;
  /** What it means, for those who cannot see it. Without one, and without a tooltip, it is decoration. */
  label?: string;
  /** Makes it a button. */
  command?: Command;
  /** Shown on hover. */
  tooltip?: string;
  /** More classes for its element. */
  class?: string;
}

/** The set repeats these on every shape. The style sheet says them once. */
const COMMON = / (fill="none"|stroke="currentColor"|stroke-line(cap|join)="round"|stroke-width="2")/g;

const shapes = new Map<string, string>();

/**
 * A Lucide icon in the colour of the text.
 *
 * ```tsx
 * import { Icon } from "@atoll/core/components";
 *
 * const locked = <Icon name="lock" tooltip="Read-only" />;
 * ```
 */
export function Icon({ name, command, tooltip, label = tooltip, class: extra }: IconProps): VNode {
  const picture = (
    <svg
      class={classes("at-icon", extra)}
      viewBox="0 0 24 24"
      aria-hidden="true"
      dangerouslySetInnerHTML={{ __html: shapeOf(name) }}
    />
  );
  if (!command && !label) return picture;
  const attributes = { class: "at-icon-holder", "aria-label": label ?? name, ...tooltipAttributes(tooltip, label) };
  return command
    ? <button type="button" {...attributes} {...command}>{picture}</button>
    : <span role="img" {...attributes}>{picture}</span>;
}

function shapeOf(name: string): string {
  if (!shapes.has(name)) {
    const icons: Record<string, { body?: string }> = lucide.icons;
    const aliases: Record<string, { parent?: string }> = lucide.aliases;
    const body = icons[aliases[name]?.parent ?? name]?.body;
    if (!body) throw new TypeError(`Cannot show the icon "${name}": Lucide has none of that name.`);
    shapes.set(name, body.replace(COMMON, ""));
  }
  return shapes.get(name)!;
}
