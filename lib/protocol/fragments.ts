// A route may have several fragments. The commands in one must find that same one again, so its URL names it.

import type { Context } from "hono";

/** The query parameter that names the form of an answer. */
export const AS = "_as";
/** The request header that names a fragment. */
export const FRAGMENT_HEADER = "Atoll-Fragment";

/** The named fragment that a request's handler has answered with. */
export const chosenFragments: WeakMap<Context, string> = new WeakMap();
