// The parts of htmx that are no public API.

/** What htmx gives the `init` of an extension. */
export interface HtmxInternals {
  morph(old: Element, next: ParentNode, childrenOnly?: boolean): void;
  isSoftMatch(old: Element, next: Element): boolean;
}

/** Morphs an element into the one in `holder`. Elements are paired only if they have the same id, or both none. */
export function morphById(htmx: HtmxInternals, old: Element, holder: ParentNode): void {
  const { isSoftMatch } = htmx;
  const body: Partial<Element> = document.body;
  // An element without an id would pass for any region, and stay in the place of one that comes as a stub.
  htmx.isSoftMatch = (old, next) => old.id === next.id && isSoftMatch(old, next);
  // The morph keeps spare elements after the body. There, a rule such as "li + ::before" has the whole page restyled.
  body.after = (spares) => document.head.append(spares);
  try {
    htmx.morph(old, holder);
  } finally {
    htmx.isSoftMatch = isSoftMatch;
    delete body.after;
  }
}

/** Whether the SSE extension has a stream open for this element. */
export function hasOpenStream(element: Element): boolean {
  return !!(element as { _htmx?: { sse?: object } })._htmx?.sse;
}
