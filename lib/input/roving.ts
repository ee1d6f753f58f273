// Moves the focus among the items of a composite widget, and keeps one of them its only tab stop.

import { PATCHED } from "../protocol/island.ts";
import { isTextField } from "./host.ts";
import type { Mover } from "./keys.ts";
import { STEP_TIMEOUT } from "./sequences.ts";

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

export function rove(host: () => HTMLElement | null, options: Roving): { mover: Mover; stop(): void } {
  const items = (): HTMLElement[] =>
    [...host()?.querySelectorAll<HTMLElement>(options.items) ?? []]
      .filter((item) => !item.matches(":disabled") && item.checkVisibility());
  let typed = "";
  let typedAt = 0;

  function keepTabStop(): void {
    const all = items();
    const focused = all.findLast((item) => item.contains(document.activeElement));
    if (focused) { for (const item of all) item.tabIndex = item === focused ? 0 : -1; }
  }

  function destination(names: string[], event: KeyboardEvent, all: HTMLElement[], at: number): HTMLElement | undefined {
    const isRtl = getComputedStyle(all[at]).direction === "rtl";
    const [back, on] = options.layout !== "horizontal" ? ["up", "down"] : isRtl ? ["right", "left"] : ["left", "right"];
    const step = Number(names[0] === on) - Number(names[0] === back);
    if (step) return all[options.wrap ? (at + step + all.length) % all.length : at + step];
    if (names[0] === "home" || names[0] === "end") return all.at(names[0] === "home" ? 0 : -1);
    if (!options.typeahead || !/^\S$/u.test(event.key) || event.ctrlKey || event.metaKey || event.altKey) return;

    const letter = event.key.toLowerCase();
    // The same letter again goes on to the next item that starts with it.
    typed = event.timeStamp - typedAt > STEP_TIMEOUT || typed === letter ? letter : typed + letter;
    typedAt = event.timeStamp;
    const from = at + Number(typed === letter);
    return [...all.slice(from), ...all.slice(0, from)].find((item) =>
      item.textContent.trim().toLowerCase().startsWith(typed)
    );
  }

  const mover: Mover = (names, event) => {
    const target = event.target as Element;
    if (isTextField(target) || !host()?.contains(target)) return false;
    const all = items();
    const at = all.findLastIndex((item) => item.contains(target));
    const next = at < 0 ? undefined : destination(names, event, all, at);
    if (next && !next.hasAttribute("tabindex")) next.tabIndex = -1;
    next?.focus();
    return !!next;
  };

  const stopping = new AbortController();
  for (const type of ["focusin", PATCHED]) document.addEventListener(type, keepTabStop, stopping);
  return { mover, stop: () => stopping.abort() };
}
