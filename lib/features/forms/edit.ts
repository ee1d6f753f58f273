// Changes to a draft, made in place as a command's handler does. Past a limit they throw a LimitError and change nothing.

import { setOwn } from "../../state/instances.ts";
import { assertInLimits, freshDraft, MAX_DEPTH, MAX_ITEMS, own } from "./draft.ts";
import { isList, variantOf } from "./place.ts";
import type { ListPlace, ObjectDraft, ObjectPlace, UnionPlace } from "./types.ts";

/** Switches an optional group on or off. What it holds is kept while it is off. */
export function setPresent(place: ObjectPlace | ListPlace, present: boolean): void {
  if (present && !isList(place) && Object.keys(place.draft.fields).length === 0) {
    place.draft.fields = (freshDraft(place.shape, place.path) as ObjectDraft).fields;
  }
  place.draft.present = present;
}

/** Chooses the variant of this text, or none. On its first visit it gets its defaults. */
export function chooseVariant(place: UnionPlace, text: string): void {
  const variant = variantOf({ ...place, draft: { ...place.draft, input: text } });
  if (variant && !own(place.draft.variants, text)) {
    setOwn(place.draft.variants, text, freshDraft(variant.shape, place.path));
  }
  place.draft.input = variant ? text : "";
}

/** Whether the schema and the limits leave room for another item. */
export function canAdd({ shape, draft, path }: ListPlace): boolean {
  return (!draft.present || draft.items.length < Math.min(shape.max ?? MAX_ITEMS, MAX_ITEMS)) &&
    path.length < MAX_DEPTH;
}

/** Adds an item with its defaults at the end, and gives its id. An absent list becomes present. */
export function addItem({ shape, draft, path }: ListPlace): number {
  assertInLimits(path, draft.items.length + 1);
  const item = freshDraft(shape.item, [...path, draft.items.length]);
  draft.items.push({ id: draft.nextId, ...shape.kind === "record" && { key: { input: "" } }, draft: item });
  draft.present = true;
  return draft.nextId++;
}

export function removeItem({ draft }: ListPlace, id: number): void {
  draft.items = draft.items.filter((item) => item.id !== id);
}

/** Moves an item by a number of places, such as -1 for up, but not past an end. */
export function moveItem({ draft: { items } }: ListPlace, id: number, by: number): void {
  const from = items.findIndex((item) => item.id === id);
  if (from >= 0) items.splice(Math.max(0, from + by), 0, ...items.splice(from, 1));
}
