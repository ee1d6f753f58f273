// The entries of the browser's history, and the drafts that belong to them.

import { pageUrl } from "../client/dom.ts";

/** What an entry's state holds for Atoll. */
export interface Stamp {
  /** Rises along the history. */
  index: number;
  /** The entries that one page has added by changing its URL have the same. */
  visit: string;
}

const DRAFTS = "atoll:drafts";
const MAX_VISITS = 20;

export function stampOfEntry(): Stamp | undefined {
  return history.state?.atoll;
}

/** Marks the current entry, and leaves what the app's own script has put there. */
export function stampEntry(stamp: Stamp): void {
  history.replaceState({ ...history.state, ...stateOf(stamp) }, "");
}

/** Gives the stamp of the entry that shows `url` now. */
export function enter(url: string, from: Stamp, { visit = from.visit, replaces = false }): Stamp {
  const stamp = { visit, index: from.index + Number(!replaces) };
  history[replaces ? "replaceState" : "pushState"](stateOf(stamp), "", location.origin + url);
  return stamp;
}

/** After any request, htmx overwrites a state that lacks its own mark. */
function stateOf(stamp: Stamp): object {
  return { atoll: stamp, htmx: true };
}

export function isShown(url: { pathname: string; search: string }, shown = pageUrl()): boolean {
  return url.pathname + url.search === shown;
}

export function draftsOf(visit: string): string | undefined {
  return storedDrafts().get(visit);
}

/** `token` is the page's state, which is sealed. An entry cannot hold it, since a reply may come after it was left. */
export function keepDrafts(visit: string, token: string | undefined): void {
  const drafts = storedDrafts();
  if (!drafts.delete(visit) && !token) return;
  if (token) drafts.set(visit, token);
  // The oldest go first, until the rest fit.
  for (let count = Math.min(drafts.size, MAX_VISITS); count >= 0; count--) {
    try {
      return sessionStorage.setItem(DRAFTS, JSON.stringify([...drafts].slice(drafts.size - count)));
    } catch {
      continue;
    }
  }
}

function storedDrafts(): Map<string, string> {
  try {
    return new Map(JSON.parse(sessionStorage.getItem(DRAFTS) ?? "[]"));
  } catch {
    return new Map();
  }
}
