// Keeps what the user entered apart from what the server rendered. A field is held from an edit until the server has
// answered an action that carried it. Patches leave held fields alone, and set all others to what was rendered.

import { type Field, FIELDS, isTyped, showTexts, textsOf } from "../protocol/fields.ts";
import { ISLAND, MOVED, SLOT } from "../protocol/island.ts";
import { all, listen } from "./dom.ts";

const held = new Set<Field>();
const editTimes = new WeakMap<Element, number>();
let composing: Element | undefined;
/** The focused field whose text the server has just reshaped, and what it made of it. */
let echo: [Field, string] | undefined;

/** Counts edits, so that an action knows which ones it carries. */
export let clock = 0;

export function hold(field: Field): void {
  held.add(field);
  editTimes.set(field, ++clock);
}

export function isHeld(field: Field): boolean {
  return held.has(field);
}

export function isEditedSince(element: Element, time: number): boolean {
  return element === composing || editTimes.get(element)! > time;
}

/** Whether the page shows text that the user has typed. */
export function hasTyped(): boolean {
  return pageFields().some((field) => editTimes.has(field) && isTyped(field) && field.value);
}

/** Lets go of the fields that have not been edited since `time`. */
export function release(fields: Field[], time: number): void {
  for (const field of fields) {
    if (!isEditedSince(field, time)) held.delete(field);
    if (field === echo?.[0]) echo = undefined;
  }
}

/** Runs a change of the page, and then makes every field show what it should. `echoed` is as `Outcome.echo` says. */
export function aroundPatch(change?: () => void, echoed?: Field): void {
  for (const field of held) if (!field.isConnected) held.delete(field);
  const kept = [...held].map((field) => [field, textsOf(field)] as const);
  change?.();
  if (echoed) echo = [echoed, echoed.defaultValue];
  const spared = echo?.[0] === document.activeElement && echo[0].defaultValue === echo[1] && echo[0];
  for (const field of pageFields()) if (!held.has(field) && field !== spared) showTexts(field, textsOf(field, true));
  for (const [field, texts] of kept) showTexts(field, texts);
}

/** The fields that the server renders. Those that an island renders are its own. */
export function pageFields(): Field[] {
  return all<Field>(FIELDS).filter((field) => field.closest(`${ISLAND},${SLOT}`)?.localName !== ISLAND);
}

listen(MOVED as "focus", (_, target) => editTimes.set(target, ++clock));
listen("compositionstart", (_, target) => composing = target);
listen("compositionend", () => composing = undefined);
listen("focusout", (_, target) => {
  composing = undefined;
  if (target !== echo?.[0]) return;
  if (!held.has(echo[0])) showTexts(echo[0], textsOf(echo[0], true));
  echo = undefined;
});
