import { holds, isTextField } from "./host.ts";
import type { Mover } from "./keys.ts";
import { STEP_TIMEOUT } from "./sequences.ts";

/** Collects the characters typed inside an element, outside its text fields. `use` says whether it took them. */
export function typing(host: () => HTMLElement | null, use: (text: string, focus: Element) => boolean): Mover {
  let text = "";
  let typedAt = 0;
  return (_, { key, ctrlKey, altKey, metaKey, target, timeStamp }) => {
    const focus = target as Element;
    if (timeStamp - typedAt > STEP_TIMEOUT) text = "";
    // Ctrl with Alt is how AltGr arrives. A space can be part of a name, but starts none.
    const isCharacter = /^.$/u.test(key) && !metaKey && ctrlKey === altKey && (key !== " " || text);
    if (!isCharacter || isTextField(focus) || !holds(host(), focus)) return false;
    typedAt = timeStamp;
    return use(text += key, focus);
  };
}
