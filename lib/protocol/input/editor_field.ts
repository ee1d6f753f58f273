// The elements of an open editor. The islands and the test client share this, so it names no global.

import { EDITOR } from "../editor.ts";
import type { Field } from "../fields.ts";

/** What an editor's field is like. */
export interface EditorLook {
  /** Its accessible name. */
  label: string;
  /** Without one it is a line of text, or several lines for a text that has them. */
  type?: "date" | "list";
  /** The options of a list, or the suggestions of a text. */
  choices?: readonly string[];
  placeholder?: string;
  class?: string;
}

/** These may hold no field, so the editor is laid over them from outside. */
const CLOSED = "a,button,label,summary,[role=tablist]";

let count = 0;

/** Makes the field, in an element of its own that is not in the page yet. */
export function makeField(document: Document, look: EditorLook, text: string): Field {
  const { type, choices, placeholder } = look;
  const frame = document.createElement(EDITOR);
  const tag = type === "list" ? "select" : /[\r\n]/.test(text) ? "textarea" : "input";
  const field = frame.appendChild(document.createElement(tag)) as Field;
  const option = (value: string): Element =>
    Object.assign(document.createElement("option"), { value, textContent: value });
  field.className = `at-editor ${look.class ?? ""}`.trim();
  field.setAttribute("aria-label", look.label);
  field.setAttribute("autocomplete", "off");
  if (placeholder) field.setAttribute("placeholder", placeholder);
  if (type === "date") field.setAttribute("type", type);
  if (type === "list") field.append(...[...new Set(["", ...choices!, text])].map(option));
  else if (choices) {
    const list = frame.appendChild(document.createElement("datalist"));
    list.append(...choices.map(option));
    field.setAttribute("list", list.id = `at-choices-${++count}`);
  }
  field.value = text;
  return field;
}

/** Puts the field over the element that shows its text. */
export function placeField(field: Field, element: HTMLElement): void {
  const frame = field.parentElement!;
  const parent = element.closest(CLOSED)?.parentElement ?? element;
  if (frame.parentElement !== parent) parent.append(frame);
  if (parent === element) return;
  frame.style.inset = "0 auto auto 0";
  const goal = (element.closest("[role=tab]") ?? element).getBoundingClientRect();
  const origin = frame.getBoundingClientRect();
  frame.style.inset = `${goal.top - origin.top}px auto auto ${goal.left - origin.left}px`;
  frame.style.width = `${goal.width}px`;
  frame.style.height = `${goal.height}px`;
}

/** Marks the field as holding a text that was not stored. */
export function markRefused(field: Field, reason?: string): void {
  field.setAttribute("aria-invalid", "true");
  if (reason === undefined) return;
  const message = field.parentElement!.appendChild(field.ownerDocument.createElement("span"));
  message.className = "at-editor-reason";
  message.textContent = reason;
  message.setAttribute("role", "alert");
  field.setAttribute("aria-describedby", message.id = `at-reason-${++count}`);
}
