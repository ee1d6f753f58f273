// Which command an event on an element runs. The page's script and the test client share it.

import { COMMAND, COMMAND_ON } from "./wire.ts";

export const DISABLED = ":disabled,[aria-disabled=true],[inert]";

/** The value of the element's own command attribute for this event. */
export function commandFor(element: Element, event: string): string | null {
  return element.getAttribute(COMMAND_ON + event) ??
    (naturalEvent(element) === event ? element.getAttribute(COMMAND) : null);
}

/** The nearest element from the target up that has a command for this event. */
export function nearestWithCommand(target: Element | null, event: string): Element | undefined {
  for (let element = target; element; element = element.parentElement) {
    if (commandFor(element, event)) return element;
    if (event === "close") return;
    // A click on a field or a link inside a row is meant for that, and not for the row.
    if (event.endsWith("click") && element.matches("a[href],button,input,select,textarea,label,summary")) return;
  }
}

/** A submit button's command is run by its form's submit event, once the browser has checked the fields. */
export function isSubmitter(element: Element): boolean {
  const { type, form } = element as HTMLButtonElement;
  return !!form && /^(submit|image)$/.test(type);
}

function naturalEvent(element: Element): string {
  if (element.localName === "form") return "submit";
  const isField = element.matches("select,textarea,input") &&
    !/^(button|submit|reset|image)$/.test((element as HTMLInputElement).type);
  return isField ? "change" : "click";
}
