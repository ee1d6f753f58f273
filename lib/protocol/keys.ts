// Keys that wait for a reply.

/** A key press, or a text that was pasted. */
export type Key = KeyboardEvent | string;

/** The class of the element that is in the page while keys wait, and shows what they spell. */
export const HELD_KEYS = "at-held-keys";
/** Has the {@link Key} in its detail pressed again. It is cancelled once that is done. */
export const PRESS = "atoll:press";

export function isCharacter({ key, ctrlKey, altKey, metaKey }: KeyboardEvent): boolean {
  // Ctrl with Alt is how AltGr arrives.
  return /^.$/u.test(key) && !metaKey && ctrlKey === altKey;
}
