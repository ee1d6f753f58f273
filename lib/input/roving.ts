// Moves the focus among the items of a composite widget, and keeps one of them its only tab stop.

import { PATCHED } from "../protocol/island.ts";
import { isTextField, ITEM } from "./host.ts";
import type { Mover } from "./keys.ts";
import { typing } from "./typing.ts";

/** How arrow keys move the focus inside an element. A key with nowhere to go is left to the shortcuts. */
export interface Roving {
  /** A selector for the items. */
  items: string;
  /** Which arrows move; `"vertical"` by default. */
  layout?: "vertical" | "horizontal";
  /** Goes from the last item round to the first. */
  wrap?: boolean;
  /** Typing goes to the next item whose text starts so. */
  typeahead?: boolean;
}

export function rove(host: () => HTMLElement | null, options: Roving): { movers: Mover[]; stop(): void } {
  const items = (): HTMLElement[] =>
    [...host()?.querySelectorAll<HTMLElement>(options.items) ?? []]
      .filter((item) => !item.matches(":disabled") && item.checkVisibility());
  const combobox = (): Element | null | undefined => host()?.querySelector("input[role=combobox]");
  /** The item that had the focus last. */
  let visited: HTMLElement | undefined;
  /** In a combobox: the `data-item` of the option that the arrows have moved to. */
  let chosen: string | null | undefined;

  function markCurrent(): void {
    const all = items();
    const input = combobox();
    if (input) return markOption(input, all);
    const focused = all.findLast((item) => item.contains(document.activeElement));
    const stops = all.filter((item) => item.getAttribute("tabindex") === "0");
    // Of two stops, the other is the server's newer word.
    const stop = focused ?? stops.find((item) => item !== visited) ?? stops[0] ?? all[0];
    visited = focused ?? visited;
    for (const item of [...stops, stop]) item?.setAttribute("tabindex", item === stop ? "0" : "-1");
  }

  function markOption(input: Element, all: HTMLElement[]): void {
    const option = chosen == null ? undefined : all.find((item) => item.getAttribute(ITEM) === chosen);
    if (!option) return input.removeAttribute(ITEM);
    for (const item of all) item.ariaSelected = `${item === option}`;
    input.setAttribute("aria-activedescendant", option.id);
    input.setAttribute(ITEM, chosen!);
  }

  function destination(key: string, all: HTMLElement[], at: number): HTMLElement | undefined {
    const isRtl = all[at].matches(":dir(rtl)");
    const [back, on] = options.layout !== "horizontal" ? ["up", "down"] : isRtl ? ["right", "left"] : ["left", "right"];
    const step = Number(key === on) - Number(key === back);
    if (!step) return key === "home" ? all[0] : key === "end" ? all.at(-1) : undefined;
    const next = all[options.wrap ? (at + step + all.length) % all.length : at + step];
    // The rows in between are still on their way from the server.
    return Math.abs(Number(next?.dataset.row) - Number(all[at].dataset.row)) > 1 ? all[at] : next;
  }

  function moveTo(next?: HTMLElement): boolean {
    if (next && !next.hasAttribute("tabindex")) next.tabIndex = -1;
    next?.focus();
    return !!next;
  }

  const arrows: Mover = ([key], event) => {
    const target = event.target as Element;
    if (!host()?.contains(target)) return false;
    const all = items();
    if (target === combobox() && /^(up|down)$/.test(key) && all[0]) {
      const at = all.findIndex((item) => item.ariaSelected === "true");
      const next = at < 0 ? all[0] : destination(key, all, at) ?? all[at];
      chosen = next.getAttribute(ITEM);
      next.scrollIntoView({ block: "nearest" });
      markCurrent();
      return true;
    }
    const at = all.findLastIndex((item) => item.contains(target));
    return at >= 0 && !isTextField(target) && moveTo(destination(key, all, at));
  };

  const letters = typing(host, (text, focus) => {
    const all = items();
    // The same letter again goes on to the next item that starts with it.
    const start = text.toLowerCase().replace(/^(.)\1+$/u, "$1");
    const from = all.findLastIndex((item) => item.contains(focus)) + Number(start.length === 1);
    return moveTo(
      [...all.slice(from), ...all.slice(0, from)].find((item) =>
        item.textContent.trim().toLowerCase().startsWith(start)
      ),
    );
  });

  const stopping = new AbortController();
  for (const type of ["focusin", "focusout", "input", PATCHED]) {
    document.addEventListener(type, (event) => {
      if (event.target === combobox()) chosen = undefined;
      if (type !== "focusout") markCurrent();
    }, stopping);
  }
  return { movers: options.typeahead ? [arrows, letters] : [arrows], stop: () => stopping.abort() };
}
