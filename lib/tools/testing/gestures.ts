// What the stock islands would send for a shortcut, a gesture or a drag, read from their props.

import { decode } from "../../protocol/data.ts";
import { isTextField } from "../../protocol/fields.ts";
import { type Bound, type IslandAction, withOptions } from "../../protocol/input/action.ts";
import { type GestureOptions, hearClicks, hearKeys, type KeyOptions } from "../../protocol/input/bindings.ts";
import { parseClicks, parseKeys } from "../../protocol/input/combinations.ts";
import { holds, hostOf, itemOf } from "../../protocol/input/host.ts";
import { ENDINGS, NOT_SPANNED, type RovingOptions } from "../../protocol/input/roving.ts";
import { ISLAND, PROPS, SOURCE } from "../../protocol/island.ts";
import { nearbyHtml, TestFailure } from "./report.ts";

/** An island's action, and its input. */
export type Sending = [action: IslandAction<unknown>, input: unknown];

interface Props {
  target?: string;
  roving?: RovingOptions;
  [action: `on${string}`]: IslandAction<unknown> | undefined;
  [name: string]: unknown;
}

export function propsOf(island: Element): Props {
  return decode<Props>(island.getAttribute(PROPS)!, (attributes: object) => Object.assign(() => {}, attributes));
}

/** The props of the islands of this name, each with the element that it is about. */
export function islandsNamed(document: Document, name: string): [Props, HTMLElement | null][] {
  return islandElements(document, name).map((island) => {
    const props = propsOf(island);
    return [props, hostOf(island.firstElementChild!, props.target)];
  });
}

export function islandProps(document: Document, name: string): Props[] {
  return islandElements(document, name).map(propsOf);
}

function islandElements(document: Document, name: string): Element[] {
  return [...document.querySelectorAll(ISLAND)].filter((island) => island.getAttribute(SOURCE)!.endsWith(`#${name}`));
}

/** An action, such as `"Mouse.onDrop"`, of the innermost island that hears all these elements, and their items. */
export function listenerOf(
  name: `${string}.on${string}`,
  ...elements: Element[]
): [IslandAction<unknown>, (of: Element) => string | undefined] {
  const [island, prop] = name.split(".") as [string, `on${string}`];
  const [props, host] = islandsNamed(elements[0].ownerDocument, island)
    .findLast(([props, host]) => props[prop] && elements.every((element) => host?.contains(element))) ?? [];
  if (!props) throw new TestFailure(`No <${island}> with ${prop} hears this.`, nearbyHtml(elements[0]));
  return [props[prop]!, (element) => itemOf(element, host!)];
}

function* bindingsOf(
  document: Document,
  name: string,
  prop: string,
): Generator<[string, Bound<unknown, KeyOptions & GestureOptions>, HTMLElement | null]> {
  for (const [props, host] of islandsNamed(document, name)) {
    for (const [text, bound] of Object.entries(props[prop] ?? {})) yield [text, bound, host];
  }
}

/** The roving item that is or holds an element, with the props of the `<Keyboard>` that has this action for it. */
function rovingItem(element: Element, action: `on${string}`): [IslandAction<unknown>, string] | [] {
  const [props, host] = islandsNamed(element.ownerDocument, "Keyboard")
    .findLast(([props, host]) => props[action] && holds(host, element) && element.closest(props.roving!.items)) ?? [];
  return props ? [props[action]!, itemOf(element.closest(props.roving!.items)!, host!)!] : [];
}

/** What pressing the mouse on an item selects. */
export function sendingForPress(target: Element): Sending | undefined {
  const [onSpan, item] = target.closest(NOT_SPANNED) ? [] : rovingItem(target, "onSpan");
  return onSpan && [onSpan, { from: item, to: item }];
}

export function sendingsForKeys(keys: string, focus: Element): Sending[] {
  const pressed = parseKeys(keys, false).join(" ");
  const [onEdit, item] = rovingItem(focus, "onEdit");
  if (onEdit && isTextField(focus) && ENDINGS[pressed]) return [[onEdit, { item, end: pressed }]];
  if (onEdit && !isTextField(focus) && /^.$/u.test(keys)) return [[onEdit, { item, text: keys }]];
  return [...bindingsOf(focus.ownerDocument, "Keyboard", "keys")].flatMap(([text, bound, host]): Sending[] => {
    const { run, ...options } = withOptions(bound);
    const input = parseKeys(text, false).join(" ") === pressed && hearKeys(text, options, host, focus);
    return input ? [[run, input]] : [];
  });
}

export function sendingsForClicks(clicks: string, target: Element): Sending[] {
  const steps = parseClicks(clicks);
  const event = {
    type: steps.at(-1)!.endsWith("right_click") ? "contextmenu" : "click",
    target,
    clientX: 0,
    clientY: 0,
  };
  return [...bindingsOf(target.ownerDocument, "Mouse", "clicks")].flatMap(([text, bound, host]): Sending[] => {
    const { run, ...options } = withOptions(bound);
    const input = parseClicks(text).join(" ") === steps.join(" ") && hearClicks(text, options, host, event);
    return input ? [[run, input]] : [];
  });
}
