import { join } from "node:path";
import { listFiles } from "../../app/project.ts";
import type { Translation } from "../../app/settings.ts";
import { FOLDER, loadLanguage } from "./language.ts";
import { canonical } from "./tags.ts";
import { AppTranslator } from "./translator.ts";

/** The options of {@link translation}. */
export interface TranslationOptions {
  /** For visitors who want none of the others, and for the messages that those lack. `"en"` by default. */
  default?: string;
  /** The locales to offer, which need no file. By default, the default and those that have a file. */
  locales?: readonly string[];
}

/**
 * Gives an app the languages in its `locales/` folder.
 *
 * ```ts ignore
 * import { createApp, serve } from "@atoll/core";
 * import { translation } from "@atoll/core/content";
 *
 * serve(await createApp({ translation: translation() }));
 * ```
 */
export function translation({ default: defaultTag = "en", locales }: TranslationOptions = {}): Translation {
  assertTag(defaultTag, "the default locale");
  if (locales && !Array.isArray(locales)) invalid(`locales is ${JSON.stringify(locales)}. Give a list`);
  for (const tag of locales ?? []) assertTag(tag, "the locale");
  if (locales && !locales.includes(defaultTag)) {
    invalid(`the default locale "${defaultTag}" is not in locales. Add it, or name another as default`);
  }
  return {
    async open(root, mode) {
      const files = (await listFiles(join(root, FOLDER))).filter((path) => /^[^./][^/]*\.json$/.test(path));
      const tags = files.map((name) => name.slice(0, -".json".length));
      for (const tag of tags) assertTag(tag, `the name of ${FOLDER}/${tag}.json,`);
      const offered = [...new Set(locales ?? [defaultTag, ...tags])];
      return new AppTranslator(offered, await loadLanguage(root, defaultTag, defaultTag), { root, mode });
    },
  };
}

function assertTag(text: string, what: string): void {
  const tag = canonical(text);
  if (tag === text) return;
  const advice = tag ?? canonical(String(text).replaceAll("_", "-"));
  invalid(`${what} "${text}" is not a language tag. Write it as ${advice ? `"${advice}"` : `"fr" or "fr-CA"`}`);
}

function invalid(reason: string): never {
  throw new Error(`Cannot start: ${reason}.`);
}
