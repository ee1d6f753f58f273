// Loads the scripts that only some pages need, once the page has an element that needs them.

import { LOADER } from "../../protocol/island.ts";
import { all, script } from "./dom.ts";
import type { Host, Start } from "./host.ts";

const loading = new Map<string, Promise<unknown>>();
let host: Host;

export function offerToModules(given: Host): void {
  host = given;
}

async function start(url: string): Promise<void> {
  const module: { start?: Start } = await import(url);
  module.start?.(host);
}

/** Resolves once they have run, or have failed to load. */
export function loadModules(): Promise<unknown> {
  const modules: [selector: string, url: string][] = JSON.parse(script.getAttribute(LOADER)!);
  for (const [selector, url] of modules) {
    if (!loading.has(url) && all(selector)[0]) loading.set(url, start(url).catch(reportError));
  }
  return Promise.all(loading.values());
}
