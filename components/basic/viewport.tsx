// Chooses the rows of a long list that are worth rendering: those near the screen, and a few that must stay.

import type { VNode } from "preact";
import { instance, Measure, Resizer } from "@atoll/core";

/** Rows from `start` up to `end`. */
export type Span = [start: number, end: number];

export interface Viewport {
  /** Whether some rows are left out. If so, the list must set its own height and place each row. */
  isWindowed: boolean;
  /** The `data-item` that had the focus at the last scroll. Pin its row, or the focus is lost. */
  focused?: string;
  /** Put it in the element that scrolls. */
  watcher: VNode | null;
  /** What to render, in order: the screen, and the first, the last and the pinned rows with their neighbours. */
  spans(pinned?: readonly (number | undefined)[]): Span[];
}

/** A list up to this long is rendered whole. */
const WHOLE = 200;
const MAX_ON_SCREEN = 200;
/** Rows beyond each edge of the screen. The edges move in such steps, so most small scrolls need no patch. */
const MARGIN = 15;
/** Rows on each side of a pinned one, which arrows reach before the next patch. */
const NEIGHBOURS = 3;

/** The viewport of a list of `count` rows, each `rowHeight` pixels high. */
export function viewport(id: string, { count, rowHeight }: { count: number; rowHeight: number }): Viewport {
  const { state, command } = instance(id, { first: 0, rows: 40, item: undefined as string | undefined }, {
    scope: "page",
  });
  if (count <= WHOLE) return { isWindowed: false, watcher: null, spans: () => [[0, count]] };

  const measure = command("measure", { input: Measure, pure: true }, ({ scrollTop, height, item }) => {
    state.first = Math.max(0, Math.floor(scrollTop / rowHeight));
    state.rows = Math.max(1, Math.min(MAX_ON_SCREEN, Math.ceil(height / rowHeight) + 1));
    state.item = item;
  });
  // A list that has become shorter is scrolled back by the browser, before it can report so.
  const first = Math.min(state.first, count - state.rows);
  const screen: Span = [
    (Math.floor(first / MARGIN) - 1) * MARGIN,
    (Math.ceil((first + state.rows) / MARGIN) + 1) * MARGIN,
  ];
  const around = (row?: number): Span[] => row === undefined ? [] : [[row - NEIGHBOURS, row + NEIGHBOURS + 1]];
  return {
    isWindowed: true,
    focused: state.item,
    watcher: <Resizer onMeasure={measure} />,
    spans: (pinned = []) => joined([screen, ...[0, count - 1, ...pinned].flatMap(around)], count),
  };
}

function joined(spans: Span[], count: number): Span[] {
  const result: Span[] = [];
  for (const [start, end] of spans.toSorted((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], Math.min(count, end));
    else result.push([Math.max(0, start), Math.min(count, end)]);
  }
  return result;
}
