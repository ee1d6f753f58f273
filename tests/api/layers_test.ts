import { assertEquals, assertLess } from "@std/assert";
import { join } from "node:path/posix";
import { listFiles } from "../../lib/app/project.ts";
import { ROOT } from "../support/lock.ts";

/** Each import of a folder's modules, as the file and what it imports. A relative one is given from the root. */
async function importsOf(folder) {
  const paths = (await listFiles(`${ROOT}/${folder}`)).filter((path) => /\.tsx?$/.test(path));
  const imports = paths.map((path) => join(folder, path)).flatMap((file) => {
    // Templates hold other programs' imports.
    const source = Deno.readTextFileSync(`${ROOT}/${file}`).replace(/(?<== |return )`[^]*?`;$/gm, "");
    return [...source.matchAll(/^(?:import|export|\})(?:.* from)? "([^"]+)"/gm)]
      .map(([, name]) => [file, name.startsWith(".") ? join(file, "..", name) : name]);
  });
  assertLess(0, imports.length);
  return imports;
}

const FORBIDDEN = {
  "routes": /^(components|islands|lib)\//,
  "components": /^routes\//,
  "islands": /^(routes|components)\//,
  "lib": /^(routes\/|components\/|islands\/|@atoll\/)/,
  "lib/client": /^(node:|lib\/(?!client\/|protocol\/))/,
  "lib/protocol": /^(node:|lib\/(?!protocol\/))/,
};

for (const [folder, forbidden] of Object.entries(FORBIDDEN)) {
  Deno.test(`the imports of ${folder}/ run one way`, async () => {
    assertEquals((await importsOf(folder)).filter(([, name]) => forbidden.test(name)), []);
  });
}
