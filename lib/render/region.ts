import { type ComponentChildren, h, type HTMLAttributes, type JSX, type VNode } from "preact";
import { safeName } from "../commands/names.ts";
import { digest } from "../digest.ts";
import { FROZEN } from "../protocol/wire.ts";
import { scope } from "../scope.ts";
import { hole, type PreactContext } from "./holes.ts";

/** The props of {@link Region}. Any other attribute goes to its element. */
export interface RegionProps extends HTMLAttributes<HTMLElement> {
  /** Unique on the page. It becomes the element's id, as {@link elementId} gives it. */
  id: string;
  /** The element to render, `div` by default. */
  as?: keyof JSX.IntrinsicElements;
  /** Leaves the content that the browser has as it is, and does not render the children. Its commands are not offered. */
  frozen?: boolean;
  /** Brings the page up to date every so many milliseconds, at least 100, while it is visible. */
  poll?: number;
  children?: ComponentChildren;
}

/**
 * A unit of patching. After a command it is sent only if its own HTML changed, and is left out of the region around it.
 *
 * ```tsx
 * import { Region } from "@atoll/core";
 *
 * const rows = <Region id="rows" as="tbody"><tr><td>Sent only when it changes</td></tr></Region>;
 * ```
 */
export function Region({ id, as = "div", frozen, poll, ...attributes }: RegionProps, context: PreactContext): VNode {
  const { registry } = scope("<Region>");
  if (!id) throw new TypeError("Cannot render a <Region> without an id. Give it one that is unique on the page.");
  if (poll !== undefined) {
    if (!(poll >= 100 && poll < 2 ** 31)) {
      throw new RangeError(`Cannot poll region "${id}" every ${poll} ms. Use 100 or more.`);
    }
    registry!.poll = Math.min(poll, registry!.poll ?? poll);
  }
  const name = safeName(id);
  return hole({
    content: h(as as string, { ...attributes, id: name, ...frozen && { [FROZEN]: "", children: undefined } } as object),
    context,
    idPrefix: `R${digest(name, 6)}`,
    finish: (html) => registry!.parts.addRegion(name, html),
  });
}

/** Any text as the id of an element: with spaces, quotes and a few other signs escaped. No two texts give one id. */
export function elementId(text: string): string {
  return safeName(text);
}
