import type { Command } from "../command.ts";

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
