// The parts of Preact and of its string renderer that are no public API. `protocol/id_scope.ts` has the one that the
// browser needs too.

import { Fragment, h, options, type VNode } from "preact";

type Element = VNode<Record<string, unknown>>;

/** Preact keeps the short name `__b` stable for its add-ons. */
const hooks = options as typeof options & { __b?: (vnode: Element) => void };

/** Has `hook` see each vnode just before it is rendered. */
export function beforeEachRender(hook: (vnode: Element) => void): void {
  const earlier = hooks.__b;
  hooks.__b = (vnode) => {
    earlier?.(vnode);
    hook(vnode);
  };
}

/** What precompiled JSX has put between the texts of a template. Any other vnode has nothing. */
export function expressionsOf({ type, props }: VNode): unknown[] {
  return type === Fragment ? (props as { exprs?: unknown[] }).exprs ?? [] : [];
}

/** HTML that is rendered as it is, with no element around it. */
export function rawHtml(html: string): VNode {
  return h(Fragment, { tpl: [html] } as object);
}
