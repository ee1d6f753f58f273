// Reads the real import graph, types included, and holds the layers and the controls to their rules.

import { assertEquals, assertLess } from "@std/assert";
import { pathToFileURL } from "node:url";
import { listFiles } from "../../lib/app/project.ts";
import { ROOT } from "../support/lock.ts";

/** Each folder of lib/ imports only from those before it. */
const LAYERS =
  "util protocol context kv state render commands live jobs page streams routing app features tools browser"
    .split(" ");

/** Each import, as the paths of the two files. What lies outside the repository keeps its specifier. */
async function readImports() {
  const root = pathToFileURL(ROOT).href;
  const folders = ["lib", "components", "islands", "routes"];
  const lists = await Promise.all(folders.map((folder) => listFiles(`${ROOT}/${folder}`)));
  const files = lists.flatMap((paths, i) => paths.map((path) => `${folders[i]}/${path}`)).filter((path) =>
    /\.tsx?$/.test(path)
  );
  const entry = await Deno.makeTempFile({ suffix: ".ts" });
  await Deno.writeTextFile(entry, files.map((path) => `import "${pathToFileURL(`${ROOT}/${path}`)}";\n`).join(""));
  const args = ["info", "--json", "--config", "deno.json", entry];
  const { stdout } = await new Deno.Command(Deno.execPath(), { args, cwd: ROOT }).output();
  await Deno.remove(entry);
  const pathOf = (specifier) => decodeURI(specifier.replace(root, ""));
  const modules = JSON.parse(new TextDecoder().decode(stdout)).modules.filter(({ specifier }) =>
    specifier.startsWith(root)
  );
  assertEquals(files.filter((path) => !modules.some(({ specifier }) => pathOf(specifier) === path)), []);
  return modules.flatMap(({ specifier, dependencies = [] }) =>
    dependencies.map(({ code, type }) => [pathOf(specifier), pathOf((code ?? type).specifier)])
  );
}

const imports = await readImports();
const isOwn = (path) => !/^\w+:/.test(path);
const layerOf = (path) => path.startsWith("lib/") ? LAYERS.indexOf(path.split("/")[1]) : -1;

function importsFrom(folder) {
  const found = imports.filter(([from]) => from.startsWith(folder));
  assertLess(0, found.length);
  return found;
}

Deno.test("each layer imports only from itself and from those before it", () => {
  const isUpward = ([from, to]) => layerOf(from) < 0 || (isOwn(to) && (layerOf(to) < 0 || layerOf(to) > layerOf(from)));
  assertEquals(importsFrom("lib/").filter(isUpward), []);
});

Deno.test("what runs in a browser imports only the protocol and util, and nothing of Node's", () => {
  const isForServer = ([, to]) => to.startsWith("node:") || (isOwn(to) && !/^lib\/(browser|protocol|util)\//.test(to));
  assertEquals([...importsFrom("lib/browser/"), ...importsFrom("lib/protocol/")].filter(isForServer), []);
});

Deno.test("no folders import each other in a circle", () => {
  const folderOf = (path) => /^(lib\/(features\/|tools\/|browser\/)?|components\/)[^/]+/.exec(path)?.[0];
  let edges = imports.map((pair) => pair.map(folderOf)).filter(([from, to]) => from && to && from !== to);
  // Whatever is in no circle goes, from the folders that import nothing upwards.
  for (let rounds = edges.length; rounds > 0 && edges.length > 0; rounds--) {
    const [importers, imported] = [0, 1].map((side) => new Set(edges.map((edge) => edge[side])));
    edges = edges.filter(([from, to]) => importers.has(to) && imported.has(from));
  }
  assertEquals([...new Set(edges.map((edge) => edge.join(" → ")))], []);
});

Deno.test("the app imports the package as a stranger would, and islands import no control", () => {
  assertEquals(importsFrom("routes/").filter(([, to]) => /^(lib|components|islands)\//.test(to)), []);
  assertEquals(importsFrom("islands/").filter(([, to]) => /^(routes|components)\//.test(to)), []);
});
