import { type Notice, noticeClasses, NOTICES } from "../protocol/wire.ts";
import { SCRIPT_WORDS } from "../protocol/words.ts";
import { all, html, listen, make, say } from "./dom.ts";

/** How long a notice stays, unless it offers a choice or is being pointed at. */
const LIFETIME = 6000;

/** A label in English, and what its button does or where its link leads. */
export type Choice = [label: string, action: (() => void) | string];

const box = make("div", { className: NOTICES, ariaLive: "polite" });

/** Keeps the notices where no patch reaches them, or inside a modal dialog, which makes all else inert. */
export function placeNotices(): void {
  const parent = all(":modal").at(-1) ?? html;
  if (box.parentNode !== parent) parent.append(box);
}

/** Takes over the notices that came with the page's HTML. */
export function adoptNotices(): void {
  const rendered = document.getElementById(NOTICES);
  rendered?.remove();
  placeNotices();
  for (const item of rendered?.children ?? []) {
    notify({ kind: item.getAttribute("data-kind") as Notice["kind"], text: item.textContent });
  }
}

export function notify({ kind, text }: Notice, choices: Choice[] = []): HTMLElement {
  for (const twin of all("span", box)) if (twin.textContent === text) twin.parentElement!.remove();
  const item = add(box, "div", { className: noticeClasses(kind), role: kind === "error" ? "alert" : "status" });
  add(item, "span", { textContent: text });
  for (const [label, action] of choices) {
    const shared = { className: "btn btn-xs", textContent: say(label) };
    if (typeof action === "string") add(item, "a", { ...shared, href: action, target: "_blank" });
    else add(item, "button", { ...shared, type: "button", onclick: action });
  }
  add(item, "button", {
    ariaLabel: say(SCRIPT_WORDS.dismiss),
    className: "at-dismiss",
    textContent: "×",
    type: "button",
    onclick: () => item.remove(),
  });
  if (!choices[0]) expire(item);
  placeNotices();
  return item;
}

function expire(item: Element): void {
  setTimeout(() => item.matches(":hover,:focus-within") ? expire(item) : item.remove(), LIFETIME);
}

function add(parent: Element, tag: keyof HTMLElementTagNameMap, properties: object): HTMLElement {
  return parent.appendChild(make(tag, properties));
}

listen("toggle", placeNotices, true);
