// Finds the `<InlineEdit>` that a gesture opens. The islands and the test client share this.

import { EDITABLE, EDITOR, OPENS, SAVE } from "../editor.ts";
import { DISABLED } from "../triggers.ts";
import type { Spot } from "./editors.ts";

/** What opens an editor. */
export type EditGesture = "click" | "dblclick" | "f2";

/** The text whose editor this gesture on an element opens, if there is one. */
export function spotOpenedBy(gesture: EditGesture, target: Element): Spot | undefined {
  const opener = target.closest(`[${OPENS}],${EDITOR}${gesture === "f2" ? "" : ",a,button,[role=button]"}`);
  const gestures = opener?.getAttribute(OPENS)?.split(" ") ?? [];
  const editable = target.ownerDocument.getElementById(gestures.pop() ?? "");
  return gestures.includes(gesture) && !opener!.closest(DISABLED) ? spotOf(editable) : undefined;
}

export function spotOf(editable: Element | null): Spot | undefined {
  if (!editable?.hasAttribute(EDITABLE)) return undefined;
  const { id, ownerDocument: document } = editable;
  const label = editable.getAttribute(EDITABLE)!;
  const openers = (): HTMLElement[] => [...document.querySelectorAll<HTMLElement>(`[${OPENS}]`)];
  return {
    key: id,
    command: editable.getAttribute(SAVE)!,
    selects: true,
    find: () => document.getElementById(id),
    home: () => openers().find((opener) => opener.getAttribute(OPENS)!.endsWith(` ${id}`)),
    look: () => ({ label: document.getElementById(id)?.getAttribute(EDITABLE) ?? label }),
  };
}
