// Where the keys lead among the items of a composite widget. The islands and the test client share this.

/** How arrow keys move the focus inside an element. A key with nowhere to go is left to the shortcuts. */
export interface RovingOptions {
  /** A selector for the items. */
  items: string;
  /** Which arrows move; `"vertical"` by default. In a `"grid"`, each row is an element with equally many items. */
  layout?: "vertical" | "horizontal" | "grid";
  /** Goes from the last item round to the first. */
  wrap?: boolean;
  /** Typing goes to the next item whose text starts so. */
  typeahead?: boolean;
}

/** The rows that Page Up and Page Down go. */
const PAGE = 15;

/** Where the mouse has another job than selecting items. */
export const NOT_SPANNED = "a,button,input,select,textarea,[draggable]";

/** The keys that end an edit, and where each takes the focus. */
export const ENDINGS: Record<string, string> = {
  enter: "down",
  "shift+enter": "up",
  tab: "next",
  "shift+tab": "previous",
  esc: "stay",
};

/** Where a key leads from an item. That is the item itself if the rows in between are not in the page. */
export function destination(
  key: string,
  all: HTMLElement[],
  at: number,
  { layout, wrap }: RovingOptions,
): HTMLElement | undefined {
  const [back, on] = all[at].matches(":dir(rtl)") ? ["right", "left"] : ["left", "right"];
  const width = layout === "grid" ? all.filter((item) => item.parentNode === all[at].parentNode).length : 1;
  const first = at - at % width;
  if (width > 1) {
    const last = first + width - 1;
    const [previous, next] = [Math.max(first, at - 1), Math.min(last, at + 1)];
    const to = { previous, next, [back]: previous, [on]: next, home: first, end: last }[key];
    if (to !== undefined) return all[to];
  }
  const end = /^(?:ctrl\+|meta\+)?(home|end)$/.exec(key);
  if (end) return all.at(end[1] === "home" ? 0 : -1);

  const steps: Record<string, number> = layout === "horizontal"
    ? { [back]: -1, [on]: 1 }
    : { up: -1, down: 1, pageup: -PAGE, pagedown: PAGE };
  const rowOf = (item: Element): number => Number(item.closest<HTMLElement>("[data-row]")?.dataset.row);
  let next: HTMLElement | undefined;
  for (let left = Math.abs(steps[key]); left > 0; left--) {
    const from = all[at];
    at += Math.sign(steps[key]) * width;
    if (wrap) at = (at + all.length) % all.length;
    if (!all[at]) break;
    // The rows in between are still on their way from the server.
    if (Math.abs(rowOf(all[at]) - rowOf(from)) > 1) return from;
    next = all[at];
  }
  return next;
}
