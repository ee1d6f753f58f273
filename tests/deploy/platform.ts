// Builds and runs a copy of this repository's app in the way that Deno Deploy's documentation describes.

import { assertEquals } from "@std/assert";
import { cp } from "node:fs/promises";
import { join, relative } from "node:path";
import { ROOT } from "../support/lock.ts";
import { run, start } from "../support/project.ts";
import { kvConnect } from "./kv_connect.ts";

export const VARIABLES = {
  DENO_DEPLOY: "true",
  DENO_DEPLOY_ORG_SLUG: "acme",
  DENO_DEPLOY_APP_SLUG: "tools",
  DENO_DEPLOYMENT_ID: "d1",
  DENO_TIMELINE: "production",
};

/** The program of another release of Deno, from npm. */
export async function denoOf(version) {
  const { code, output } = await run(
    ROOT,
    ["-y", `deno@${version}`, "eval", "console.log(Deno.execPath())"],
    {},
    "npx",
  );
  assertEquals(code, 0, output);
  return output.split("\n")[0];
}

/** Follows `deploy` in deno.json in one folder, and then moves the result to another. */
export async function deploy(deno) {
  await using stack = new AsyncDisposableStack();
  const folder = await Deno.realPath(await Deno.makeTempDir({ prefix: "atoll-" }));
  stack.defer(() => Deno.remove(folder, { recursive: true }));
  const [built, root, cache] = ["build", "live/app", "cache"].map((name) => join(folder, name));
  await cp(ROOT, built, { recursive: true, filter: (path) => !/^(\.|tests|bench)/.test(relative(ROOT, path)) });
  await cp(join(import.meta.dirname, "app"), built, { recursive: true });

  // Releases of Deno empty each other's caches, so only the npm packages are shared.
  await Deno.mkdir(cache);
  await Deno.symlink(JSON.parse((await run(ROOT, ["info", "--json"])).output).npmCache, join(cache, "npm"));
  const env = { ...VARIABLES, DENO_DIR: cache, DENO_TLS_CA_STORE: "mozilla,system", DENO_NO_UPDATE_CHECK: "1" };

  const { install, build, runtime } = JSON.parse(await Deno.readTextFile(join(built, "deno.json"))).deploy;
  const entry = join(built, runtime.entrypoint);
  await Deno.writeTextFile(entry, `import "./scheduler.ts";\n${await Deno.readTextFile(entry)}`);
  for (const command of [install, build]) {
    const { code, output } = await run(built, ["task", "--eval", command], env, deno);
    assertEquals(code, 0, output);
  }
  await Deno.mkdir(join(root, ".."));
  await Deno.rename(built, root);

  const database = stack.use(kvConnect());
  const assigned = { DENO_KV_DEFAULT_PATH: database.url, DENO_KV_ACCESS_TOKEN: database.token };
  const args = ["run", "-A", runtime.entrypoint];
  const owned = stack.move();
  return {
    root,
    start: async (more) => owned.use(await start(root, args, { ...env, ...assigned, ...more }, deno)),
    [Symbol.asyncDispose]: () => owned.disposeAsync(),
  };
}

/** An app for the test client, whose requests go to whichever instance `current` gives. */
export function edge(current) {
  return {
    async fetch(request) {
      const { pathname, search } = new URL(request.url);
      const { method, headers, body } = request;
      return await current().request(pathname + search, { method, headers, body: body && await request.bytes() });
    },
  };
}
