/**
 * The tasks of an app, run in its folder: `dev` serves it and follows its files, and `build` prepares it for `start`.
 *
 * @module
 */

import { Builder } from "./lib/build/builder.ts";
import { BuildError } from "./lib/build/deno.ts";
import { develop } from "./lib/build/dev.ts";

async function build(root: string): Promise<void> {
  const { routes, islands } = await new Builder(root, "production").build();
  console.log(
    `Built ${routes.length} route files and ${Object.keys(islands).length} island modules into .atoll/build.`,
  );
}

if (import.meta.main) {
  const [name] = Deno.args;
  const task = name === "dev" ? develop : name === "build" ? build : undefined;
  try {
    if (!task) throw new BuildError(`Cannot run "${name ?? ""}". The tasks are "dev" and "build".`);
    await task(Deno.cwd());
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    console.error(error.message);
    Deno.exit(1);
  }
}
