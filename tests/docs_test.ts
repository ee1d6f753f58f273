import { assertEquals } from "@std/assert";
import { ROOT } from "./support/lock.ts";
import { run } from "./support/project.ts";

Deno.test("the samples in the docs and in doc comments type-check", async () => {
  const { code, output } = await run(ROOT, [
    "check",
    "-q",
    "--doc-only",
    "README.md",
    "docs",
    "lib",
    "components",
    "islands",
  ]);
  assertEquals(code, 0, output);
});
