// Leaves the page, for a link or a redirect, once the actions before that have been answered.

import { announce } from "./dom.ts";
import { clock } from "./edits.ts";
import { type Entry, isSameCommand, type Request } from "./entry.ts";
import { NAVIGATE } from "./host.ts";

/** A redirect to a download leaves the page standing and tells nobody. After this long, its command may run again. */
const REDIRECT_TIME = 5000;

let leave: (() => void) | undefined;
/** The command whose redirect is being followed. */
let redirected: Entry | undefined;
let redirectIsNavigation: boolean | undefined;

export function followLink(link: HTMLElement): void {
  if (!isRedirecting()) leave = () => link.click();
}

export function followRedirect(entry: Entry, url: string, isNavigation?: boolean): void {
  if (isRedirecting()) return;
  redirected = entry;
  redirectIsNavigation = isNavigation;
  leave = () => {
    if (!isNavigation || announce(NAVIGATE, document, url)) location.assign(url);
    setTimeout(stay, REDIRECT_TIME);
  };
}

/** Whether a redirect waits for the actions behind it. Nothing that happens to those stops it. */
export function isRedirecting(): boolean {
  return !!redirected && !!leave;
}

/** A handler's `navigate` gives way to a later link or Back, as one link does to another. */
export function overtakeNavigation(): void {
  if (isRedirecting() && redirectIsNavigation) stay();
}

/** Whether an action that was made at `time` only repeats the command that redirected. */
export function repeatsRedirect({ action }: Request, time: number = clock): boolean {
  return !!redirected && isSameCommand(redirected.action, action) && redirected.time === time;
}

export function leaveIfWanted(): void {
  const wanted = leave;
  leave = undefined;
  wanted?.();
}

export function stay(): void {
  leave = redirected = undefined;
}

addEventListener("hashchange", () => leave || stay());
addEventListener("pagehide", stay);
