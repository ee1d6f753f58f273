// A quick reply may put something else under the pointer between the two clicks of a double click. The user has not
// seen that, so the second click does nothing.

import { type Field, isTextField } from "../../protocol/fields.ts";
import { commandFor, isSubmitter, nearestWithCommand } from "../../protocol/triggers.ts";
import { BIND, IGNORES_REPEAT } from "../../protocol/wire.ts";

/** What the first click was on. */
let first: Element | string | undefined;

/** What a click there does: the command or binding that it runs, or else the element itself. */
function meaningOf(target: Element): Element | string | undefined {
  const element = target.closest("label")?.control ?? target.closest("a[href],button,summary,input") ??
    nearestWithCommand(target, "click") ?? target.closest("[data-item]");
  if (!element || isTextField(element)) return undefined;
  const tie = commandFor(element, "click") ?? commandFor(element, "change") ?? element.getAttribute(BIND) ??
    element.getAttribute("href") ?? element.getAttribute("data-item");
  return tie === null ? element : `${tie} ${(element as Field).value}`;
}

function isOnceOnly(target: Element): boolean {
  const button = target.closest<HTMLButtonElement>("button,input");
  const isForForm = button && isSubmitter(button) && !commandFor(button, "click");
  return !!(isForForm ? button.form : nearestWithCommand(target, "click"))?.hasAttribute(IGNORES_REPEAT);
}

function onMouse(event: MouseEvent): void {
  const target = event.target as Element;
  if (event.detail === 0 || !target.closest) return;
  const meaning = meaningOf(target);
  if (event.detail === 1) {
    if (event.type === "mousedown") first = meaning;
  } else if (meaning && (meaning !== first || isOnceOnly(target))) {
    event.preventDefault();
    event.stopImmediatePropagation();
  }
}

for (const type of ["mousedown", "click", "dblclick"] as const) addEventListener(type, onMouse, true);
