// What these internals do for a page is tested in faults/patches_test.tsx, browser/workbench_test.ts and
// browser/streams_test.tsx. This names the one that has changed.

import { assert, assertMatch } from "@std/assert";
import config from "../../../deno.json" with { type: "json" };

const sourceOf = (path) => Deno.readTextFile(new URL(import.meta.resolve(`htmx.org/dist/${path}`)));

Deno.test("htmx still has the internals that htmx_adapter.ts relies on", async () => {
  for (
    const [path, code] of [
      ["htmx.esm.js", "morph: this.#morph.bind(this)"],
      ["htmx.esm.js", "this.#internalAPI.isSoftMatch(cursor, node)"],
      ["htmx.esm.js", "document.body.after( pantry)"],
      ["ext/hx-sse.js", "_htmx.sse"],
    ]
  ) assert((await sourceOf(path)).includes(code), `${path} no longer has ${code}. Read it, and mend the adapter.`);
});

Deno.test("an app, which has a lock file of its own, gets exactly this htmx", () => {
  assertMatch(config.imports["htmx.org"], /@\d+\.\d+\.\d+$/);
});
