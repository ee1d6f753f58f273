import { RENDERING } from "../../render/rendering.ts";

/** How many views each render has had. Two users may well write the same heading. */
const views = new WeakMap<object, number>();

/** Starts the ids of a Markdown view's headings. */
export function nextIdPrefix(): string {
  const render = RENDERING.find() ?? {};
  const count = (views.get(render) ?? 0) + 1;
  views.set(render, count);
  return `user-content${count > 1 ? count : ""}-`;
}
