// What JSR's server refuses in an upload, whatever `deno publish --dry-run` said.

import { posix } from "node:path";

const MAX_BYTES = 20_000_000;
const MAX_PATH = 154;
const MAX_NAME = 95;
const WINDOWS_DEVICE = /\/(aux|con|nul|prn|com\d|lpt\d)(\.[^./]*)?(\/|$)/i;
const EXTERNAL = /^((node|data|bun):|(npm|jsr):\/?(@[^/]+\/)?[^/@]+@[^*/])/;

/** The faults of a package, given the bytes of each file by its path from `/`. */
export function jsrFaults(files) {
  const faults = [];
  const seen = new Set();
  let size = 0;
  for (const [path, bytes] of files) {
    const fault = (text) => faults.push(`${path}: ${text}`);
    size += bytes.length;
    if (path.length > MAX_PATH || posix.basename(path).length > MAX_NAME) fault("the path is too long");
    if (/[^\w/$()+.@[\]{}~-]/.test(path) || WINDOWS_DEVICE.test(path)) fault("the path is not portable");
    if (seen.has(path.toLowerCase())) fault("another path differs only in case");
    seen.add(path.toLowerCase());
    if (/\.c[jt]s$/.test(path)) fault("CommonJS");
    if (/\.m?[jt]sx?$/.test(path)) moduleFaults(path, files).forEach(fault);
  }
  if (size > MAX_BYTES) faults.push(`The package has more than ${MAX_BYTES} bytes`);
  const { license } = JSON.parse(new TextDecoder().decode(files.get("/deno.json")));
  if (!license && !files.has("/LICENSE")) faults.push("The package has no licence");
  return faults;
}

function moduleFaults(path, files) {
  const source = new TextDecoder().decode(files.get(path));
  const faults = /^\/\/\/\s+<reference\s+(lib|no-default-lib)\b/m.test(source) ? ["a reference to a lib"] : [];

  function checkImport({ source: { value: specifier } }, type) {
    if (type && type !== "json") faults.push(`an import of type ${type}`);
    if (typeof specifier !== "string") return;
    const isFound = specifier.startsWith(".") ? files.has(posix.join(path, "..", specifier)) : EXTERNAL.test(specifier);
    if (!isFound) faults.push(`${specifier} is neither in the package nor a versioned dependency`);
  }
  const valueOf = (properties, name) => properties?.find(({ key }) => (key?.name ?? key?.value) === name)?.value;
  const checkStatic = (node) => node.source && checkImport(node, valueOf(node.attributes, "type")?.value);
  const visitor = {
    ImportDeclaration: checkStatic,
    ExportAllDeclaration: checkStatic,
    ExportNamedDeclaration: checkStatic,
    ImportExpression: (node) =>
      checkImport(node, valueOf(valueOf(node.options?.properties, "with")?.properties, "type")?.value),
    TSModuleDeclaration({ kind, id }) {
      if (kind === "global" || id.type === "Literal") faults.push("a declaration of global types");
    },
    "TSNamespaceExportDeclaration, TSExportAssignment, TSExternalModuleReference": () => faults.push("CommonJS"),
  };
  Deno.lint.runPlugin({ name: "jsr", rules: { server: { create: () => visitor } } }, path.slice(1), source);
  return faults;
}
