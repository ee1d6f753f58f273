import { HELD_KEYS } from "../protocol/keys.ts";
import { LATE, LAZY } from "../protocol/late.ts";

/** The scripts that few pages need, each a built file of its own, by the selector of the elements that need it. */
export const EXTENSIONS: Record<string, string> = {
  "[hx-sse\\:connect],[hx-sse\\:close]": import.meta.resolve("../streams/browser/sse.ts"),
  "[hx-ws\\:connect]": import.meta.resolve("../streams/browser/ws.ts"),
  [`[${LATE}]`]: import.meta.resolve("../client/late.ts"),
  [`[${LAZY}]`]: import.meta.resolve("../client/lazy.ts"),
  [`.${HELD_KEYS}`]: import.meta.resolve("../client/press_again.ts"),
  "[type=number]": import.meta.resolve("../client/numbers.ts"),
};
