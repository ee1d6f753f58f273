import { assertEquals } from "@std/assert";
import { ROOT } from "../../support/lock.ts";
import { run } from "../../support/project.ts";

Deno.test("a mistyped use of a form's value does not compile", async () => {
  const { code, output } = await run(ROOT, ["check", "-q", "tests/components/forms/types.tsx"]);
  assertEquals(code, 0, output);
});
