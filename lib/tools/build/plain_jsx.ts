// A browser's Preact cannot run precompiled templates.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { unlessMissing } from "../../app/project.ts";
import { randomId } from "../../util/digest.ts";
import { BuildError } from "./deno.ts";

/**
 * Writes the folder's configuration with plain JSX, until it is disposed of, and gives the flags that choose it.
 * It has to lie beside the original, for relative paths and the lock file to mean the same.
 */
export async function plainJsxConfig(root: string): Promise<{ flags: string[] } & AsyncDisposable> {
  for (const name of ["deno.json", "deno.jsonc"]) {
    const text = await Deno.readTextFile(join(root, name)).catch(unlessMissing);
    if (text === undefined) continue;
    const path = join(root, `deno.bundle-${randomId(6)}.json`);
    await Deno.writeTextFile(path, text.replace(/("jsx"\s*:\s*)"precompile"/, '$1"react-jsx"'));
    // A package.json implies this setting, but not when a configuration is named.
    const isManual = !text.includes('"nodeModulesDir"') && existsSync(join(root, "package.json"));
    const flags = ["--config", path, ...isManual ? ["--node-modules-dir=manual"] : []];
    return { flags, [Symbol.asyncDispose]: () => Deno.remove(path) };
  }
  throw new BuildError(`Cannot build: there is no deno.json in ${root}.`);
}

/** Refuses a module that `deno pack` has compiled already, and to templates. */
export function checkPlainJsx(url: string, code: string): void {
  if (!/^import \{[^}]*\bjsxTemplate\b/m.test(code)) return;
  throw new BuildError(
    `Cannot bundle ${url} for the browser: its JSX was precompiled. ` +
      `Pack its package with "jsx": "react-jsx", or Atoll itself with "deno task pack".`,
  );
}
