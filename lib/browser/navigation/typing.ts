// Carries what the user types while the next page is on its way into the same field of that page.

import { type Field, FIELDS, isTyped } from "../../protocol/fields.ts";
import { BIND } from "../../protocol/wire.ts";

/** Call it before the page is replaced. It gives the function that types the text again, if its field is still there. */
export function carryTyping(field: Field | undefined): () => void {
  if (!field?.matches(FIELDS) || !isTyped(field)) return () => {};
  const identity = (): string => `${field.getAttribute(BIND)} ${field.name} ${field.id}`;
  const before = identity();
  const { value, selectionStart, selectionEnd } = field;
  return () => {
    if (!field.isConnected || identity() !== before || field.value === value) return;
    field.value = value;
    if (selectionStart !== null) field.setSelectionRange(selectionStart, selectionEnd);
    field.dispatchEvent(new InputEvent("input", { bubbles: true }));
  };
}
