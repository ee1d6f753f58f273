import { type Field, FIELDS, isTyped } from "../../protocol/fields.ts";
import type { Unsaved } from "../../protocol/island.ts";
import { type Notice, noticeClasses, NOTICES } from "../../protocol/wire.ts";
import { SCRIPT_WORDS } from "../../protocol/words.ts";
import { all, html, listen, make, say } from "./dom.ts";

/** How long a notice stays, unless it offers a choice or is being pointed at. */
const LIFETIME = 6000;

const CORNERS = ["bottom end", "top end", "bottom start"];

/** A label in English, and what its button does or where its link leads. */
export type Choice = [label: string, action: (() => void) | string];

const box = make("div", { className: NOTICES, ariaLive: "polite" });

/** Keeps the notices where no patch reaches them, or inside a modal dialog, which makes all else inert. */
export function placeNotices(): void {
  const parent = all(":modal").at(-1) ?? html;
  if (box.parentNode !== parent) parent.append(box);
  if (!box.firstChild) return;
  const fields = all<Field>(FIELDS).filter(isTyped);
  // In a long form every corner has a field, and then only the focused one counts.
  if (!clear(fields)) clear(fields.filter((field) => field === document.activeElement));
}

/** Moves the notices to the first corner where they cover none of these. False if there is none. */
function clear(fields: Field[]): boolean {
  return CORNERS.some((corner) => {
    box.dataset.corner = corner;
    const own = box.getBoundingClientRect();
    return !fields.some((field) => {
      const { left, right, top, bottom } = field.getBoundingClientRect();
      return left < own.right && right > own.left && top < own.bottom && bottom > own.top;
    });
  });
}

/** Shows a text that was not stored and has no field to go back to. It stays until it is dismissed. */
export function notifyUnsaved({ text, reason = "" }: Unsaved, choices: Choice[] = []): HTMLElement {
  return notify({ kind: "warning", text: `${say(SCRIPT_WORDS.notSaved, text)} ${reason}`.trim() }, choices, true);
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

export function notify({ kind, text }: Notice, choices: Choice[] = [], stays = !!choices[0]): HTMLElement {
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
  if (!stays) expire(item);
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
