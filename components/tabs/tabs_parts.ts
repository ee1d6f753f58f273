// What the parts of the view share.

import type { Tab } from "./tabs_model.ts";

export const LABELS = {
  tabs: "Tabs",
  close: "Close {label}",
  new: "New tab",
  all: "All tabs",
  search: "Search tabs",
  name: "Tab name",
  tooLong: "Cannot rename the tab: {length} characters is over the limit of {limit}. Shorten the name.",
  empty: "No open tabs",
};

export type Say = (word: keyof typeof LABELS, values?: Record<string, string | number>) => string;

export function tabId(id: string, { key }: Tab): string {
  return `${id}:tab:${key}`;
}

export function panelId(id: string, { key, revision }: Tab): string {
  return `${id}:panel:${revision}:${key}`;
}
