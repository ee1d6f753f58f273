// Lets a list's items keep their ids through a save, after which the form starts again from the app's value.

import { digest } from "../../util/digest.ts";
import { childrenOf, isList, placesIn } from "./place.ts";
import type { Draft, Item, Place } from "./types.ts";

interface SavedList {
  /** Each item's id, and a digest of what it held. */
  items: [id: number, content: string][];
  nextId: number;
}

/** By the id of the list's place. */
export type SavedIds = Map<string, SavedList>;

export function savedIds(root: Place): SavedIds {
  const lists = placesIn(root).filter(isList).filter(({ draft }) => draft.nextId > 0);
  return new Map(lists.map(({ id, draft: { items, nextId } }) => {
    return [id, { items: items.map((item) => [item.id, contentOf(item)]), nextId }];
  }));
}

/** Gives the items of a fresh draft the ids that they had. The app may have sorted, changed, added or dropped some. */
export function restoreIds(place: Place, saved: SavedIds): void {
  const list = saved.get(place.id);
  if (list && isList(place)) {
    const { items } = place.draft;
    const byContent = Map.groupBy(list.items, ([, content]) => content);
    const ids = items.map((item) => byContent.get(contentOf(item))?.shift()?.[0]);
    const found = new Set(ids);
    const spare = list.items.map(([id]) => id).filter((id) => !found.has(id));
    // The changed items can be told by their order only if none has come or gone.
    const isSameLength = items.length === list.items.length;
    place.draft.nextId = list.nextId;
    for (const [i, item] of items.entries()) item.id = ids[i] ?? (isSameLength ? spare.shift()! : place.draft.nextId++);
  }
  for (const child of childrenOf(place)) restoreIds(child, saved);
}

function contentOf({ key, draft }: Item): string {
  return digest(JSON.stringify([key?.input, inputsOf(draft)]), 6);
}

function inputsOf(draft: Draft): unknown {
  if ("items" in draft) return draft.items.map(contentOf);
  if ("fields" in draft) return draft.present && Object.values(draft.fields).map(inputsOf);
  if ("variants" in draft) {
    return [draft.input, Object.hasOwn(draft.variants, draft.input) && inputsOf(draft.variants[draft.input])];
  }
  return draft.input;
}
