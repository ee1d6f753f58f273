import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { Window } from "happy-dom";
import { SchemaForm } from "@atoll/core/forms";
import { FIELDS, textsOf } from "../../../lib/protocol/fields.ts";
import { cases, outputOf } from "../../features/forms/generated.ts";
import { appWith, rawPage } from "../../support/app.ts";

Deno.test("any value of any schema comes back from its untouched form, with and without script", async () => {
  let props;
  await using app = await appWith({ "index.tsx": () => <SchemaForm id="f" {...props} /> });
  const window = new Window();
  const property = fc.asyncProperty(cases("values"), async ({ schemas, value }) => {
    for (const schema of schemas) {
      const got = [];
      props = { schema, initial: value, onSubmit: (value) => got.push(value) };
      const { html, cookie, send } = await rawPage(app);
      await send({ command: "f/submit" });

      // A browser drops a textarea's first line break, and happy-dom does not.
      const parsed = html.replace(/(<textarea[^>]*>)\n/g, "$1");
      const form = new window.DOMParser().parseFromString(parsed, "text/html").querySelector("form");
      const body = new URLSearchParams();
      for (const field of form.querySelectorAll(FIELDS)) {
        for (const text of textsOf(field, true)) body.append(field.name, text);
      }
      await app.request(`/${form.getAttribute("action")}`, { method: "POST", headers: { cookie }, body });
      assertEquals(got, Array(2).fill(await outputOf(schema, value)));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 60 }).finally(() => window.happyDOM.close());
});
