import type { ComponentChildren } from "../../util/external_types.ts";

/** What goes in the place of each `<!-- slot[name] -->`. */
export type Slots = Readonly<Record<string, ComponentChildren>>;

/** A slot, with its name as the only group. */
export const SLOT = /<!--\s*slot\[([\w-]+)\]\s*-->/;
