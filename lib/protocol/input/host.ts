// The element that a stock island listens on, and what it asks of elements.

import { ISLAND } from "../island.ts";

/** The attribute by which a handler learns which row, tab or cell an event was on. */
export const ITEM = "data-item";

/** The element with the id `target`, or else the one that the island stands in. */
export function hostOf(anchor: Element, target?: string): HTMLElement | null {
  if (target !== undefined) return anchor.ownerDocument.getElementById(target);
  const parent = anchor.parentElement;
  return parent?.localName === ISLAND ? parent.parentElement : parent;
}

/** Whether the island is switched off: inside something hidden, inert or closed, or behind a modal dialog. */
export function isAsleep(host: HTMLElement): boolean {
  const modal = [...host.ownerDocument.querySelectorAll("dialog:modal")].at(-1);
  return !!host.closest("[inert],[hidden],[aria-disabled=true],dialog:not([open])") ||
    (!!modal && !modal.contains(host));
}

/** Whether keys pressed on an element are the host's. A popover inside the host keeps its own. */
export function holds(host: HTMLElement | null, element: Element): boolean {
  return !!host?.contains(element) && element.closest("[popover]") === host.closest("[popover]");
}

export function itemOf(element: Element, host: Element | null): string | undefined {
  const item = element.closest(`[${ITEM}]`);
  return item && host?.contains(item) ? item.getAttribute(ITEM)! : undefined;
}

/** What a selector finds in the item that is or holds an element. */
export function partOfItem(element: Element, selector: string): HTMLElement | null | undefined {
  return element.closest(`[${ITEM}]`)?.querySelector<HTMLElement>(selector);
}
