import { join } from "node:path";
import { BuildError, runDeno } from "./deno.ts";

export interface Module {
  url: string;
  /** Where its source is on disk. */
  file: string;
  imports: string[];
}

interface Info {
  modules: {
    specifier: string;
    local?: string;
    error?: string;
    dependencies?: { code?: { specifier?: string } }[];
  }[];
  redirects: Record<string, string>;
}

/** The app's and its packages' source modules that the entries reach. npm packages are left out. */
export async function readGraph(root: string, entries: string[], scratch: string): Promise<Map<string, Module>> {
  const entry = join(scratch, "graph.js");
  await Deno.writeTextFile(entry, entries.map((url) => `import ${JSON.stringify(url)};\n`).join(""));
  const { modules, redirects }: Info = JSON.parse(await runDeno(root, ["info", "--json", entry]));

  const graph = new Map<string, Module>();
  for (const { specifier: url, local: file, error, dependencies = [] } of modules) {
    if (error && url.startsWith("file:")) throw new BuildError(error);
    const imports = dependencies.flatMap(({ code }) => code?.specifier ?? []).map((url) => redirects[url] ?? url);
    if (file && file !== entry) graph.set(url, { url, file, imports });
  }
  return graph;
}

/** The modules that these import, directly or not, and themselves. */
export function reachable(graph: Map<string, Module>, urls: string[]): Module[] {
  const seen = new Set(urls);
  for (const url of seen) for (const next of graph.get(url)?.imports ?? []) seen.add(next);
  return [...seen].flatMap((url) => graph.get(url) ?? []);
}
