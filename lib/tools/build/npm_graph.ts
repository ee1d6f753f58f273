// `deno info` stops at the edge of an npm package. The islands, styles and classes of one lie behind it.

import { createRequire } from "node:module";
import { dirname, isAbsolute, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { unlessMissing } from "../../app/project.ts";
import type { Module } from "./graph.ts";

const ATOLL = "@atoll/core";

/** The file of a specifier such as `npm:/name@1.0.0/entry`, given the package's folder. */
export function npmEntry(specifier: string, folder: string): string | undefined {
  const name = specifier.replace(/^npm:\/(@?[^@]+)@[^/]+/, "$1");
  return resolveFrom(pathToFileURL(join(folder, "package.json")).href, name);
}

/** The modules that these files reach, as long as they belong to Atoll or to a package that depends on it. */
export async function* npmModules(urls: string[]): AsyncGenerator<Module> {
  const verdicts = new Map<string, Promise<boolean>>();
  function usesAtoll(folder: string): Promise<boolean> {
    if (!verdicts.has(folder)) verdicts.set(folder, readVerdict(folder));
    return verdicts.get(folder)!;
  }
  async function readVerdict(folder: string): Promise<boolean> {
    const { name, dependencies, peerDependencies } =
      await Deno.readTextFile(join(folder, "package.json")).then(JSON.parse, unlessMissing) ?? {};
    if (name) return name === ATOLL || ATOLL in { ...dependencies, ...peerDependencies };
    return dirname(folder) !== folder && usesAtoll(dirname(folder));
  }

  const seen = new Set(urls);
  for (const url of seen) {
    if (!/^file:.*\.m?js$/.test(url)) continue;
    const file = fileURLToPath(url);
    if (!await usesAtoll(dirname(file))) continue;
    const imports = await importsOf(url);
    for (const next of imports) seen.add(next);
    yield { url, file, imports };
  }
}

async function importsOf(url: string): Promise<string[]> {
  const { init, parse } = await import("es-module-lexer");
  await init();
  const [imports] = parse(await Deno.readTextFile(new URL(url)), url);
  return imports.flatMap((found) => {
    if (!found.specifier || ("glob" in found && found.glob)) return [];
    return resolveFrom(url, found.specifier) ?? [];
  });
}

/** There is nothing for a built-in module, or for an export that only `import` may load, unlike those of `deno pack`. */
function resolveFrom(url: string, specifier: string): string | undefined {
  if (specifier.startsWith(".")) return new URL(specifier, url).href;
  try {
    const path = createRequire(url).resolve(specifier);
    return isAbsolute(path) ? pathToFileURL(path).href : undefined;
  } catch {
    return undefined;
  }
}
