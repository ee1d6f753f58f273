import type { VNode } from "preact";
import { OUTLET } from "../protocol/navigation.ts";
import { placeholder, type PreactContext } from "../render/placeholders.ts";
import { RENDERING } from "../render/rendering.ts";
import { digest } from "../util/digest.ts";

interface OutletProps {
  /** How many layouts are inside it. */
  depth: number;
  /** What it holds: a page's path, or a layout's file. */
  name: string;
  children: VNode;
}

/** A region around a page or an inner layout, so that a navigation need not send the layouts around that. */
export function Outlet({ depth, name, children }: OutletProps, context: PreactContext): VNode {
  const { parts, outlets } = RENDERING.get();
  const id = `atoll:outlet:${depth}`;
  const key = digest(name, 8);
  function finish(html: string): string {
    if (html.includes("<body")) return html;
    outlets.push(key);
    return parts.addRegion(id, `<div id="${id}" ${OUTLET}="${key}" style="display:contents">${html}</div>`, key);
  }
  return placeholder({ content: children, context, finish });
}
