// The one place where the document's clicks are heard.

import { clickName, isMac } from "../../protocol/input/combinations.ts";
import { type Listener, SequenceMatcher } from "./sequences.ts";

const TYPES = ["click", "contextmenu"] as const;

const matcher = new SequenceMatcher<MouseEvent>();

/** Returns the function that stops the listening. */
export function listenToClicks(listeners: Listener<MouseEvent>[]): () => void {
  for (const listener of listeners) matcher.listeners.add(listener);
  for (const type of TYPES) document.addEventListener(type, onClick);
  return () => {
    for (const listener of listeners) matcher.listeners.delete(listener);
    if (matcher.listeners.size === 0) { for (const type of TYPES) document.removeEventListener(type, onClick); }
  };
}

let lastTarget: Element | undefined;

function onClick(event: MouseEvent): void {
  const previous = lastTarget;
  lastTarget = event.target as Element;
  // A click on a label comes twice, the second time from its field.
  if (previous !== lastTarget && previous?.closest("label")?.control === lastTarget) return;
  if (matcher.feed([clickName(event, isMac())], event) && event.type === "contextmenu") event.preventDefault();
}
