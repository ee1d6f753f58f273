import type { Command } from "../commands/command.ts";
import { partOfItem } from "./host.ts";

/** @internal The attributes of a plain htmx request, such as `{ "hx-get": "/help", "hx-target": "#panel" }`. */
export type HtmxAttributes = { readonly [attribute: `hx-${string}`]: string };

/**
 * What an island does. It sends a command; or makes an htmx request with the input as its values; or, with no round
 * trip, focuses and clicks the element with the id `activate`; or clicks the one in the focused item that `click` selects.
 */
export type IslandAction<Input> = Command<Input> | HtmxAttributes | { activate: string } | { click: string };

/** @internal An action with options of type `Options`, or one alone. */
export type Bound<Input, Options> = IslandAction<Input> | (Options & { run: IslandAction<Input> });

export function withOptions<Input, Options>(
  bound: Bound<Input, Options>,
): Partial<Options> & { run: IslandAction<Input> } {
  return ("run" in bound ? bound : { run: bound }) as Partial<Options> & { run: IslandAction<Input> };
}

/** `anchor` is an element of the island. The request inherits from the page as if it stood there. */
export async function runAction<Input extends object>(
  action: IslandAction<Input>,
  input: Input,
  anchor: Element,
  report?: boolean,
): Promise<void> {
  if (typeof action === "function") return await action(input, { report });
  if ("activate" in action) {
    const element = document.getElementById(action.activate);
    element?.focus();
    return element?.click();
  }
  if ("click" in action) return partOfItem(document.activeElement!, action.click)?.click();
  const method = ["get", "post", "put", "patch", "delete"].find((verb) => `hx-${verb}` in action);
  if (!method) throw new TypeError(`Cannot make a request of ${JSON.stringify(action)}. Give it hx-get or hx-post.`);
  const source = anchor.appendChild(document.createElement("span"));
  for (const [name, value] of Object.entries(action)) source.setAttribute(name, value);
  // Without the fields that are undefined.
  const values = JSON.parse(JSON.stringify(input));
  const { htmx } = globalThis as unknown as {
    htmx: { ajax(method: string, url: string, options: object): Promise<void> };
  };
  await htmx.ajax(method, action[`hx-${method}`], { source, values }).finally(() => source.remove());
}
