import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { SchemaForm } from "@atoll/core/forms";
import { visit } from "@atoll/core/testing";
import { cases, outputOf } from "./generated.ts";

Deno.test("any value of any schema, rendered and submitted untouched, reaches the handler as it was", async () => {
  let form = <p>No form yet</p>;
  await using user = await visit(() => form);
  const property = fc.asyncProperty(cases("values"), async ({ schemas, value }) => {
    for (const schema of schemas) {
      const submitted: unknown[] = [];
      form = <SchemaForm id="form" schema={schema} initial={value as never} onSubmit={(v) => submitted.push(v)} />;
      await user.reload();
      await user.click("Submit");
      assertEquals(submitted, [await outputOf(schema, value)]);
    }
  });
  await fc.assert(property, { seed: 2, numRuns: 40 });
});
