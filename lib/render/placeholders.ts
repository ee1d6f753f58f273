// Preact renders to a string in one synchronous pass. Whatever cannot finish in that pass (an async component), or
// needs its own HTML (a region, an island, a head), leaves a placeholder: a mark, filled once the pass is over. All
// the placeholders of a pass are filled side by side.

import { type ComponentChildren, h, type VNode } from "preact";
import { renderToString } from "preact-render-to-string";
import { IdScope } from "../protocol/id_scope.ts";
import { randomId } from "../util/digest.ts";
import { rawHtml } from "./preact_adapter.ts";

/** Starts every mark. It is random and never leaves the server, so nobody can type one. */
export const MARK: string = randomId(12).replace(/\W/g, "0");
const PLACEHOLDER = new RegExp(`<!--${MARK}:placeholder:(\\d+)-->`, "g");

/** @internal The second argument of a function component, through which Preact passes its contexts down. */
export type PreactContext = Record<string, unknown>;

interface Placeholder {
  content: ComponentChildren | Promise<ComponentChildren>;
  context: PreactContext;
  /** Makes what goes into the placeholder from the content's HTML. */
  finish?: (html: string, idPrefix: string) => string;
}

/** Gives a placeholder's HTML. `idPrefix` starts the ids that `useId` gives there. */
type Filler = (idPrefix: string) => Promise<string>;

let placeholders: Filler[] | undefined;

/** Whether Preact is now rendering for Atoll, and not for an app's own call of `renderToString`. */
export function isRendering(): boolean {
  return placeholders !== undefined;
}

export function placeholder({ content, context, finish }: Placeholder): VNode {
  // Filling reports a rejection. If the pass fails first, nothing would.
  if (content instanceof Promise) content.catch(() => {});
  return placeholderFor(async (idPrefix) => {
    const html = await renderHtml(await content, context, idPrefix);
    return finish ? finish(html, idPrefix) : html;
  });
}

export function placeholderFor(fill: Filler): VNode {
  if (!placeholders) throw new Error("Cannot render this component outside Atoll. Return it from a page or a handler.");
  return rawHtml(`<!--${MARK}:placeholder:${placeholders.push(fill) - 1}-->`);
}

export async function renderHtml(
  content: ComponentChildren,
  context: PreactContext = {},
  idPrefix = "P",
): Promise<string> {
  const outer = placeholders;
  const own: Filler[] = placeholders = [];
  let html: string;
  try {
    html = renderToString(h(IdScope, { prefix: idPrefix }, content), context);
  } finally {
    placeholders = outer;
  }
  if (own.length === 0) return html;
  const fillings = await Promise.all(own.map((fill, i) => fill(`${idPrefix}_${i}`)));
  return html.replace(PLACEHOLDER, (_, i) => fillings[i]);
}
