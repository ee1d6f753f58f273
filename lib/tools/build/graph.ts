import { join } from "node:path";
import { BuildError, runDeno } from "./deno.ts";
import { npmEntry, npmModules } from "./npm_graph.ts";

export interface Module {
  url: string;
  /** Where its source is on disk. */
  file: string;
  imports: string[];
}

interface Info {
  modules: {
    kind?: string;
    specifier: string;
    local?: string;
    error?: string;
    npmPackage?: string;
    dependencies?: { code?: { specifier?: string } }[];
  }[];
  redirects: Record<string, string>;
  /** Absent where another tool fills node_modules. Its files are then of the kind "external". */
  npmPackages?: Record<string, { localPath?: string }>;
}

/** The app's and its packages' modules that the entries reach. Of npm's, only Atoll and those built on it count. */
export async function readGraph(root: string, entries: string[], scratch: string): Promise<Map<string, Module>> {
  const entry = join(scratch, "graph.js");
  await Deno.writeTextFile(entry, entries.map((url) => `import ${JSON.stringify(url)};\n`).join(""));
  const { modules, redirects, npmPackages }: Info = JSON.parse(await runDeno(root, ["info", "--json", entry]));

  const inNpm = new Map<string, string>();
  for (const { kind, specifier, npmPackage = "" } of modules) {
    const folder = npmPackages?.[npmPackage]?.localPath;
    if (folder || kind === "external") inNpm.set(specifier, folder && npmEntry(specifier, folder) || specifier);
  }

  const graph = new Map<string, Module>();
  for (const { specifier: url, local: file, error, dependencies = [] } of modules) {
    if (error && url.startsWith("file:")) throw new BuildError(error);
    const imports = dependencies.flatMap(({ code }) => code?.specifier ?? []).map((to) => redirects[to] ?? to)
      .map((to) => inNpm.get(to) ?? to);
    if (file && file !== entry && !inNpm.has(url)) graph.set(url, { url, file, imports });
  }
  for await (const module of npmModules([...inNpm.values()])) graph.set(module.url, module);
  return graph;
}

/** The modules that these import, directly or not, and themselves. */
export function reachable(graph: Map<string, Module>, urls: string[]): Module[] {
  const seen = new Set(urls);
  for (const url of seen) for (const next of graph.get(url)?.imports ?? []) seen.add(next);
  return [...seen].flatMap((url) => graph.get(url) ?? []);
}
