import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Runs `fn` while no other test file is in a section of this name. It gets the path of a file to keep notes in. */
export async function exclusively(name, fn) {
  const path = join(ROOT, ".atoll", `test-${name}`);
  await Deno.mkdir(join(ROOT, ".atoll"), { recursive: true });
  using file = await Deno.open(`${path}.lock`, { create: true, write: true });
  await file.lock(true);
  return await fn(path);
}
