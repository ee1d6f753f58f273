// Keeps the tab scope's token. A duplicated tab gets a copy of `sessionStorage`.

import { script } from "./dom.ts";

/** Apps under other paths of one origin have secrets of their own. */
const KEY = `atoll:tab:${new URL(".", (script as HTMLScriptElement).src).pathname}`;

/** The token, if the browser could not store it. */
let unstored: string | undefined;

export function tabToken(): string | undefined {
  try {
    return (unstored ?? sessionStorage.getItem(KEY)) || undefined;
  } catch {
    return undefined;
  }
}

export function keepTab(token: string | undefined): void {
  if (token === undefined) return;
  unstored = token;
  try {
    // If there is no room for the new one, the old one must not come back after a reload.
    sessionStorage.removeItem(KEY);
    sessionStorage.setItem(KEY, token);
    unstored = undefined;
  } catch {
    // It lasts as long as the document.
  }
}
