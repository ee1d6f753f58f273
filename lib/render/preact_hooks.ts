// Teaches Preact's string renderer async components and islands, and makes precompiled JSX render like plain JSX.

import { type ComponentChildren, Fragment, options } from "preact";
import { unescapeHtml } from "../util/tags.ts";
import { BLOCKED_URL, isUnsafeUrl } from "../util/urls.ts";
import { renderIsland } from "./island.ts";
import { isRendering, placeholder, type PreactContext } from "./placeholders.ts";
import { beforeEachRender, expressionsOf } from "./preact_adapter.ts";

type Props = Record<string, unknown>;
type Component = (props: Props, context: PreactContext) => ComponentChildren | Promise<ComponentChildren>;

const ENUMERATED = /^(aria-|data-|draggable$|spellcheck$)/;

const hooks = options as typeof options & {
  attr?: (name: string, value: unknown) => string | void;
};
const { attr, vnode: onVNode } = hooks;

beforeEachRender((vnode) => {
  const { type, props } = vnode;
  if (!isRendering() || type === Fragment) return;
  if (typeof type === "function") vnode.type = adapt(type as Component) as typeof type;
  else for (const name in props) if (isUnsafeUrl(name, props[name])) props[name] = BLOCKED_URL;
});

hooks.attr = (name, value) => {
  if (typeof value === "boolean" && ENUMERATED.test(name)) return `${name}="${value}"`;
  if (isUnsafeUrl(name, value)) return `${name}="${BLOCKED_URL}"`;
  return attr?.(name, value);
};

hooks.vnode = (vnode) => {
  for (const expression of expressionsOf(vnode)) unescapeList(expression);
  onVNode?.(vnode);
};

/** Precompiled JSX escapes the texts of a list in place, in the caller's own array, and the renderer escapes again. */
function unescapeList(list: unknown): void {
  if (!Array.isArray(list)) return;
  for (let i = 0; i < list.length; i++) {
    if (typeof list[i] === "string") list[i] = unescapeHtml(list[i]);
    else unescapeList(list[i]);
  }
}

const adapted = new WeakMap<Component, Component>();

function adapt(component: Component): Component {
  const known = adapted.get(component);
  if (known) return known;

  const isClass = typeof component.prototype?.render === "function";
  const adapter: Component = isClass ? component : function (this: unknown, props, context) {
    const island = renderIsland(component, props, context);
    if (island) return island;
    const content = component.call(this, props, context);
    return content instanceof Promise ? placeholder({ content, context }) : content;
  };
  if (!isClass) Object.setPrototypeOf(adapter, component);
  adapted.set(component, adapter).set(adapter, adapter);
  return adapter;
}
