import { promisify } from "node:util";
import { brotliCompress, gzip } from "node:zlib";
import { minify } from "terser";

/** Terser would take seconds on more. */
const SMALL_CHARS = 100_000;

export async function compress(text: string): Promise<{ br: Uint8Array; gzip: Uint8Array }> {
  const bytes = new TextEncoder().encode(text);
  const [br, gzipped] = await Promise.all([
    promisify(brotliCompress)(bytes),
    promisify(gzip)(bytes, { level: 9 }),
  ]);
  return { br, gzip: gzipped };
}

export async function minifyHarder(code: string): Promise<string> {
  if (code.length > SMALL_CHARS) return code;
  // What an island does only on the server, it does under this condition.
  const compress = { passes: 2, global_defs: { "globalThis.Deno": false } };
  return (await minify(code, { module: true, ecma: 2020, compress })).code!;
}
