import { type Field, FIELDS, isBox, textsOf } from "../../protocol/fields.ts";
import { COMMAND } from "../../protocol/wire.ts";
import { nameOf, roleOf, squeeze, visibleElements, visibleText } from "./accessibility.ts";
import { nearbyHtml, TestFailure } from "./report.ts";
import { containsStructure } from "./structure.ts";

/** What an element must have. A text must match whole, apart from spacing; a pattern may match a part. */
export interface Filters {
  /** Its ARIA role, given or implied. */
  role?: string;
  /** Its accessible name, which for a field is its label. */
  name?: string | RegExp;
  /** Its visible text. Of nested elements with that text, the innermost is found. */
  text?: string | RegExp;
  /** A CSS selector. */
  selector?: string;
  /** Whether it is ticked. */
  checked?: boolean;
  /** Whether it is selected. */
  selected?: boolean;
  /** Whether it is open. */
  expanded?: boolean;
}

/** An element: by its name or else its text, by filters, or as it was found before. */
export type Target = string | RegExp | Filters | Found;

const INTERACTIVE = `a[href],button,summary,${FIELDS},[tabindex]:not([role=tabpanel]),[${COMMAND}]`;

const elements = new WeakMap<Found, () => Element>();

/** A part of the page as it was when it was found, in which more can be found. */
export class Found {
  /** Not for apps: `find` gives these. */
  constructor(element: () => unknown) {
    elements.set(this, element as () => Element);
  }

  /** The text that a person sees, with single spaces. */
  get text(): string {
    return visibleText(elementOf(this));
  }

  /** The accessible name. */
  get name(): string {
    return nameOf(elementOf(this));
  }

  /** Its markup. */
  get html(): string {
    return elementOf(this).outerHTML;
  }

  /** What a field shows. For a select with several choices, see `values`. */
  get value(): string {
    return this.values[0] ?? "";
  }

  /** The values that a select has chosen. */
  get values(): string[] {
    return textsOf(elementOf(this) as Field);
  }

  /** Whether it is ticked. */
  get checked(): boolean {
    return stateOf(elementOf(this), "checked");
  }

  /** An attribute's value, if it has one. */
  attribute(name: string): string | undefined {
    return elementOf(this).getAttribute(name) ?? undefined;
  }

  /** The one element with this role. */
  get(role: string, filters: Filters = {}): Found {
    return this.find({ ...filters, role });
  }

  /** Every element with this role. */
  getAll(role: string, filters: Filters = {}): Found[] {
    return this.findAll({ ...filters, role });
  }

  /** The one visible element that fits. It fails if there is none, or several. */
  find(target: Target): Found {
    const element = resolve(elementOf(this), target);
    return new Found(() => element);
  }

  /** Every visible element that fits. */
  findAll(target: Exclude<Target, Found>): Found[] {
    return search(elementOf(this), target).map((element) => new Found(() => element));
  }

  /** Fails unless the visible text contains this. */
  assertText(expected: string | RegExp): void {
    if (contains(this.text, expected)) return;
    throw new TestFailure(`Expected to see ${describe(expected)}.`, nearbyHtml(closestTo(elementOf(this), expected)));
  }

  /** Fails if the visible text contains this. */
  assertNoText(unwanted: string | RegExp): void {
    if (!contains(this.text, unwanted)) return;
    const holder = [...visibleElements(elementOf(this))].findLast((element) =>
      contains(visibleText(element), unwanted)
    );
    throw new TestFailure(`Expected not to see ${describe(unwanted)}.`, nearbyHtml(holder ?? elementOf(this)));
  }

  /** Fails unless these elements are there, in this order and nesting. Others, and other attributes, may be too. */
  assertHtml(partial: string): void {
    const root = elementOf(this);
    const template = root.ownerDocument.createElement("template");
    template.innerHTML = partial;
    if (containsStructure(root, template.content)) return;
    const near = root.querySelector(template.content.firstElementChild?.localName ?? "*");
    throw new TestFailure(`Expected to find ${partial}`, nearbyHtml(near ?? root));
  }
}

export function elementOf(found: Found): Element {
  return elements.get(found)!();
}

/** The one element that a target means. `kind` is a selector for what the action can be done to. */
export function resolve(root: Element, target: Target, kind?: string): Element {
  if (target instanceof Found) {
    const element = elementOf(target);
    if (element.isConnected) return element;
    throw new TestFailure(`Cannot use <${element.localName}>: the page has changed since it was found. Find it again.`);
  }
  const found = search(root, target, kind);
  if (found.length === 1) return found[0];
  if (found.length === 0) {
    const hint = typeof target === "string" || target instanceof RegExp ? target : target.name ?? target.text ?? "";
    throw new TestFailure(`Cannot find ${describe(target)}.`, nearbyHtml(closestTo(root, hint)));
  }
  const message = `Found ${found.length} elements for ${describe(target)}. Give a role, or search inside a part.`;
  throw new TestFailure(message, nearbyHtml(found[1]));
}

function search(root: Element, target: Exclude<Target, Found>, kind = "*"): Element[] {
  const visible = [...visibleElements(root)].filter((element) => element.matches(kind));
  if (typeof target !== "string" && !(target instanceof RegExp)) return filter(visible, target);
  const controls = filter(visible.filter((element) => element.matches(INTERACTIVE)), { name: target });
  if (controls.length > 0) return controls;
  const texts = filter(visible, { text: target });
  return texts.length > 0 ? texts : filter(visible, { name: target });
}

function filter(candidates: Element[], { role, name, text, selector, ...states }: Filters): Element[] {
  const found = candidates.filter((element) =>
    (selector === undefined || element.matches(selector)) &&
    (role === undefined || roleOf(element) === role) &&
    Object.entries(states).every(([state, wanted]) => wanted === undefined || stateOf(element, state) === wanted) &&
    (text === undefined || equals(visibleText(element), text)) &&
    (name === undefined || equals(nameOf(element), name))
  );
  return text === undefined ? found : found.filter((outer, i) => !found[i + 1] || !outer.contains(found[i + 1]));
}

function stateOf(element: Element, state: string): boolean {
  if (state === "checked" && isBox(element as Field)) return (element as Field).checked;
  if (state === "selected" && element.localName === "option") return (element as HTMLOptionElement).selected;
  return element.getAttribute(`aria-${state}`) === "true";
}

function equals(text: string, wanted: string | RegExp): boolean {
  return typeof wanted === "string" ? text === squeeze(wanted) : text.search(wanted) >= 0;
}

function contains(text: string, wanted: string | RegExp): boolean {
  return typeof wanted === "string" ? text.includes(squeeze(wanted)) : text.search(wanted) >= 0;
}

/** The innermost element that has the most of the words that were looked for. */
function closestTo(root: Element, wanted: string | RegExp): Element {
  const words = String(wanted).toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  let [best, most] = [root, 1];
  for (const element of visibleElements(root)) {
    const text = `${element.textContent} ${element.getAttribute("aria-label") ?? ""}`.toLowerCase();
    const count = words.filter((word) => text.includes(word)).length;
    if (count >= most) [best, most] = [element, count];
  }
  return best;
}

export function describe(target: Target): string {
  return target instanceof Found ? `<${elementOf(target).localName}>` : Deno.inspect(target, { colors: false });
}
