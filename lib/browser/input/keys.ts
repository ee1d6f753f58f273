// The one place where the document's keys are heard.

import { canonical, isModifier, keyNames } from "../../protocol/input/combinations.ts";
import { type Listener, SequenceMatcher } from "./sequences.ts";

/** Gets a key before the shortcuts do, and returns true if it used it. */
export type Mover = (names: string[], event: KeyboardEvent) => boolean;

const CLIPBOARD = /^(ctrl|meta)\+[acvxz]$/;
const REPEATS = /(^|\+)(up|down|left|right|pageup|pagedown)$/;
const TYPES = ["keydown", "keyup", "pointerdown"] as const;

const matcher = new SequenceMatcher<Element>();
const movers = new Set<Mover>();
/** A modifier that is down with nothing else. Letting go of it is a step. */
let lone: string | undefined;
let wasTaken = false;

/** Returns the function that stops the listening. */
export function listenToKeys(listeners: Listener<Element>[], own: Mover[]): () => void {
  for (const listener of listeners) matcher.listeners.add(listener);
  for (const mover of own) movers.add(mover);
  for (const type of TYPES) document.addEventListener(type, onEvent);
  return () => {
    for (const listener of listeners) matcher.listeners.delete(listener);
    for (const mover of own) movers.delete(mover);
    if (matcher.listeners.size + movers.size === 0) {
      for (const type of TYPES) document.removeEventListener(type, onEvent);
    }
  };
}

function onEvent(event: Event): void {
  const released = lone;
  lone = undefined;
  // Autofill makes key events that have no key, and Safari ends a composition before its last key event.
  if (!(event instanceof KeyboardEvent) || !event.key || event.isComposing || event.keyCode === 229) return;
  const key = canonical(event.key);
  const target = event.target as Element;
  if (event.type === "keyup") {
    if (key === released) matcher.feed([key], target);
    return;
  }
  if (isModifier(key)) lone = key;
  if (isModifier(key) || event.defaultPrevented) return;

  const names = keyNames(event, event.getModifierState("AltGraph"));
  if ([...movers].some((mover) => mover(names, event))) return event.preventDefault();
  if (!event.repeat || REPEATS.test(names[0])) {
    const result = matcher.feed(names, target);
    // The first half of "ctrl+c ctrl+c" must still copy.
    wasTaken = result === "fired" || (result === "waiting" && !names.some((name) => CLIPBOARD.test(name)));
  }
  if (wasTaken) event.preventDefault();
}
