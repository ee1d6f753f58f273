import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { SchemaForm } from "@atoll/core/forms";
import { cases, everyLeaf, outputOf } from "../features/forms/generated.ts";
import { open } from "../support/browser.ts";

// Without script every input is posted, as the browser has tidied it, and read again.
Deno.test("any value of any schema, submitted untouched without script, reaches the handler as it was", async () => {
  let form = <p>No form yet</p>;
  await using page = await open(() => form, { javaScriptEnabled: false });
  const property = fc.asyncProperty(cases("values"), async ({ schemas: [schema], value }) => {
    const submitted: unknown[] = [];
    form = <SchemaForm id="form" schema={schema} initial={value as never} onSubmit={(v) => submitted.push(v)} />;
    await page.goto("/");
    await Promise.all([page.waitForEvent("load"), page.getByText("Submit", { exact: true }).dispatchEvent("click")]);
    assertEquals(submitted, [await outputOf(schema, value)]);
  });
  await fc.assert(property, { seed: 3, numRuns: 10, examples: [[await everyLeaf()]], endOnFailure: true });
});
