// `__m`, from which `useId` counts, is no public API of Preact's.

import type { ComponentChildren } from "preact";

/** Makes the ids that `useId` gives below it start with a prefix, so that separate renders do not collide. */
export function IdScope(this: unknown, props: { prefix: string; children?: ComponentChildren }): ComponentChildren {
  (this as { __m?: [string, number] }).__m ??= [props.prefix, 0];
  return props.children;
}
