// What a person can see of a document that has no styles.

import { computeAccessibleName, getRole } from "dom-accessibility-api";

export const POPUP = "dialog,[popover]";
/** Marks a popover that is open, or a dialog that is modal. */
const SHOWN = "data-at-shown";

const HIDDEN =
  `[hidden],template,script,style,datalist,head,[type=hidden],dialog:not([open]),[popover]:not([${SHOWN}])`;
const INLINE = /^(a|abbr|b|bdi|cite|code|em|i|kbd|mark|q|s|small|span|strong|sub|sup|time|u|at-island|at-slot)$/;

export function isShown(popup: Element | null): boolean {
  return !!popup?.hasAttribute(SHOWN);
}

export function showPopup(popup: Element | null, isOpen?: boolean): void {
  if (popup?.localName === "details") {
    popup.toggleAttribute("open", isOpen ?? !popup.hasAttribute("open"));
    return;
  }
  isOpen ??= !isShown(popup);
  popup?.toggleAttribute(SHOWN, isOpen);
  if (popup?.localName === "dialog") popup.toggleAttribute("open", isOpen);
}

export function squeeze(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

function hidesItself(node: Node): boolean {
  const parent = node.parentElement;
  if (parent?.localName === "details" && !parent.hasAttribute("open") && node.nodeName !== "SUMMARY") return true;
  if (node.nodeType !== node.ELEMENT_NODE) return false;
  const element = node as Element;
  return element.matches(HIDDEN) || /display:\s*none/.test(element.getAttribute("style") ?? "");
}

/** The elements below `root` that are shown. */
export function* visibleElements(root: Element): Generator<Element> {
  for (const child of root.children) {
    if (hidesItself(child)) continue;
    yield child;
    yield* visibleElements(child);
  }
}

export function visibleText(element: Element): string {
  const textOf = (node: Node): string => {
    if (node.nodeType === node.TEXT_NODE) return node.textContent!;
    const text = [...node.childNodes].filter((child) => !hidesItself(child)).map(textOf).join("");
    return INLINE.test((node as Element).localName) ? text : ` ${text} `;
  };
  return squeeze(textOf(element));
}

export function roleOf(element: Element): string | null {
  const role = getRole(element);
  if (element.matches("th[scope=row]:not([role])")) return "rowheader";
  return role === "cell" && element.closest("table")?.matches("[role=grid]") ? "gridcell" : role;
}

export function nameOf(element: Element): string {
  const getComputedStyle = (of: Element): CSSStyleDeclaration =>
    ({
      getPropertyValue: (name: string) =>
        name !== "display" ? "" : hidesItself(of) ? "none" : INLINE.test(of.localName) ? "inline" : "block",
    }) as CSSStyleDeclaration;
  return squeeze(computeAccessibleName(element, { getComputedStyle, computedStyleSupportsPseudoElements: false }));
}
