// Which place of one form stands beside which of the other.

import { childrenOf, isLeaf } from "../../../lib/features/forms/place.ts";
import type { Place } from "../../../lib/features/forms/types.ts";

/** At least one of the two is there. */
export type Pair = readonly [Place | undefined, Place | undefined];

/** Fields and a record's entries pair by name, a list's items by position. What only the second has comes last. */
export function pairsIn([first, second]: Pair): Pair[] {
  const others = new Set(second && childrenOf(second));
  const byName = new Map([...others].map((other) => [stepTo(other), other]));
  const pairs = (first ? childrenOf(first) : []).map((place): Pair => {
    const other = byName.get(stepTo(place));
    // Two variants of a union may give one name to unlike things.
    if (!other || !(other.kind === place.kind || (isLeaf(other) && isLeaf(place)))) return [place, undefined];
    others.delete(other);
    return [place, other];
  });
  return [...pairs, ...[...others].map((other): Pair => [undefined, other])];
}

/** The last part of a place's name, since an item may be copied to another position. */
function stepTo({ name, parent }: Place): string {
  return name.slice(parent!.name.length);
}

/** Names a pair's section. It follows the first side's item when that moves. */
export function keyOf([first, second]: Pair): string {
  return first ? `0:${first.id}` : `1:${second!.id}`;
}
