import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { copyAt, differences } from "../../../lib/features/forms/compare.ts";
import { draftOf } from "../../../lib/features/forms/draft.ts";
import { parseForm } from "../../../lib/features/forms/mod.ts";
import { formatPath } from "../../../lib/features/forms/path.ts";
import { childrenOf } from "../../../lib/features/forms/place.ts";
import { shapeOf } from "../../../lib/features/forms/shape.ts";
import type { Draft, Path } from "../../../lib/features/forms/types.ts";
import { validate } from "../../../lib/features/forms/validate.ts";
import { decode, encode } from "../../../lib/protocol/data.ts";
import { cases, outputOf } from "./generated.ts";
import { Form } from "./support.ts";

const RUNS = { seed: 1, numRuns: 100 };

Deno.test("any value of any schema comes back from a stored, untouched draft", async () => {
  const property = fc.asyncProperty(cases("values"), async ({ schemas, value }) => {
    for (const schema of schemas) {
      const draft = decode<Draft>(encode(draftOf(shapeOf(schema), value)));
      assertEquals(await validate(schema, draft), { value: await outputOf(schema, value) });
    }
  });
  await fc.assert(property, RUNS);
});

Deno.test("any value typed into a hand-written form comes back from parseForm", async () => {
  const property = fc.asyncProperty(cases("typed"), async ({ schemas, value }) => {
    for (const schema of schemas) {
      const form = new URLSearchParams([...entriesOf(value, [])]);
      assertEquals(await parseForm(schema, new URLSearchParams(String(form))), {
        value: await outputOf(schema, value),
      });
    }
  });
  await fc.assert(property, RUNS);
});

Deno.test("a form of any schema opens on any JSON, and copying each field makes it equal to another", async () => {
  const property = fc.property(cases("values"), fc.jsonValue({ maxDepth: 2 }), ({ schemas: [schema], value }, json) => {
    const [source, target] = [new Form(schema, value), new Form(schema, json)];
    for (const { path } of childrenOf(source.root)) copyAt(source.root, target.root, path);
    assertEquals(target.value, source.value);
    assertEquals(differences(source.root, target.root), new Set());
  });
  await fc.assert(property, { ...RUNS, numRuns: 60 });
});

function* entriesOf(value: unknown, path: Path): Generator<[string, string]> {
  if (value instanceof Date) yield [formatPath(path), value.toISOString().slice(0, -1)];
  else if (typeof value !== "object") yield [formatPath(path), Object.is(value, -0) ? "-0" : String(value)];
  else {
    yield [formatPath(path), ""];
    const entries = Array.isArray(value) ? value.entries() : Object.entries(value!);
    // Gaps, as deleting rows in the browser leaves them. A tuple has two items and keeps its indexes.
    const spread = Array.isArray(value) && value.length !== 2 ? 7 : 1;
    for (const [step, item] of entries) {
      yield* entriesOf(item, [...path, typeof step === "number" ? step * spread : step]);
    }
  }
}
