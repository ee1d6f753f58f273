// Catches what the user goes on typing for a control that a patch has taken away. It must not reach another.

import { type Field, isTextField } from "../../protocol/fields.ts";
import { isCharacter } from "../../protocol/keys.ts";
import { listen } from "./dom.ts";
import { textOf } from "./held_keys.ts";
import { notifyUnsaved } from "./notices.ts";

/** After a pause this long, the user has seen that the control is gone. */
const PAUSE = 2000;

let stray: { text: string; isSecret: boolean; time: number; notice?: Element } | undefined;
/** The field that the user's last key has typed into. */
let typedIn: Element | undefined;

/** `gone` had the focus. `isSurprise`: the user's action on it was stale, so they may be about to type for it. */
export function catchStrayKeys(gone: Element, isSurprise?: boolean): void {
  if (gone !== typedIn && (!isSurprise || gone.matches("a,button"))) return;
  const { value, type } = gone as Field;
  stray = { text: isTextField(gone) ? value : "", isSecret: type === "password", time: performance.now() };
}

addEventListener("keydown", (event) => {
  if (event.key === "Shift") return;
  typedIn = undefined;
  const caught = stray && performance.now() - stray.time < PAUSE ? stray : undefined;
  const isText = !!event.key && (isCharacter(event) || event.key === "Backspace");
  stray = isText ? caught : undefined;
  if (!caught || !(isText || event.key === "Enter")) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  caught.time = performance.now();
  if (!isText || caught.isSecret) return;
  caught.text = textOf([caught.text, event]);
  caught.notice?.remove();
  caught.notice = notifyUnsaved({ text: caught.text });
}, true);
listen("input", (_, target) => typedIn = isTextField(target) ? target : undefined, true);
listen("mousedown", () => stray = typedIn = undefined, true);
listen("focusin", () => stray = undefined, true);
