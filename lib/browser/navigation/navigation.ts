// The module of a page that has navigation, state in its URL, drafts, or a form that warns.

import type { Field } from "../../protocol/fields.ts";
import { listen, listenFor } from "../client/dom.ts";
import { type Host, NAVIGATE, REPLIED, type Replied } from "../client/host.ts";
import { stampOfEntry } from "./entries.ts";
import { Navigator } from "./navigator.ts";
import { guardUnsaved } from "./unsaved.ts";

export function start(host: Host): void {
  const navigator = new Navigator(host);
  guardUnsaved(host);
  listenFor<Replied>(REPLIED, (replied) => navigator.onReply(replied));
  listen("input", (_, target) => navigator.onInput(target as Field));
  addEventListener("popstate", () => navigator.onPopState());
  shareHistoryWithHtmx(navigator);
  document.addEventListener(NAVIGATE, (event) => {
    const link = event.target instanceof HTMLAnchorElement ? event.target : undefined;
    const url = URL.parse(link?.href ?? (event as CustomEvent<string>).detail ?? "about:", location.href);
    if (url && navigator.follow(url, link)) event.preventDefault();
  });
}

function shareHistoryWithHtmx(navigator: Navigator): void {
  for (const type of ["push", "replace"]) {
    document.addEventListener(`htmx:after:history:${type}`, () => navigator.onOtherUrl());
  }
  document.addEventListener("htmx:before:history:restore", (event) => {
    if (stampOfEntry()) event.preventDefault();
  });
  // htmx intercepts every Back, and the browser would then take the focus from the page that is still shown.
  globalThis.navigation?.addEventListener("navigate", (event) => {
    const isIntercepted = event.navigationType === "traverse" && event.canIntercept && !event.hashChange;
    if (isIntercepted) event.intercept({ focusReset: "manual" });
  });
}
