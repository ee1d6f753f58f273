import { isTextField } from "../../protocol/fields.ts";
import { holds } from "../../protocol/input/host.ts";
import { isCharacter } from "../../protocol/keys.ts";
import type { Mover } from "./keys.ts";
import { STEP_TIMEOUT } from "./sequences.ts";

/** Collects the characters typed inside an element, outside its text fields. `use` says whether it took them. */
export function typing(host: () => HTMLElement | null, use: (text: string, focus: Element) => boolean): Mover {
  let text = "";
  let typedAt = 0;
  return (_, event) => {
    const { key, timeStamp } = event;
    const focus = event.target as Element;
    if (timeStamp - typedAt > STEP_TIMEOUT) text = "";
    if (!continues(text, event) || isTextField(focus) || !holds(host(), focus)) return false;
    typedAt = timeStamp;
    return use(text += key, focus);
  };
}

/** Whether a key adds a character to a text. A space can be part of one, but starts none. */
export function continues(text: string, event: KeyboardEvent): boolean {
  return isCharacter(event) && (event.key !== " " || !!text);
}
