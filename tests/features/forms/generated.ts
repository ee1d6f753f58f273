// Generates a schema in two libraries at once, with values that it takes.

import { scope, type } from "arktype";
import * as fc from "fast-check";
import { z } from "zod";
import type { Schema } from "../../../lib/util/schema.ts";
import { HOSTILE_TEXTS } from "../../support/texts.ts";

interface Spec {
  text: string;
  zod: z.ZodType;
  /** An ArkType definition. */
  ark: unknown;
  /** Any value that the schema takes. */
  values: fc.Arbitrary<unknown>;
  /** Values that a person could type, and that are not an empty input. */
  typed: fc.Arbitrary<unknown>;
}

interface Field extends Spec {
  name: string;
  presence: "required" | "optional" | "default";
  fallback: unknown;
}

export interface Case {
  /** Describes the schema when a test fails. */
  text: string;
  schemas: Schema[];
  value: unknown;
}

const ODD_TEXTS = [
  "",
  " ",
  " a ",
  "a\r\nb",
  "\n\na\r",
  "\0",
  "\ud800",
  "\t",
  "null",
  "&amp;</textarea>",
  ...HOSTILE_TEXTS,
];
const NAMES = [
  "a",
  "firstName",
  "id",
  "0",
  "a.b",
  "a/b",
  "名字",
  "x[0]",
  'say "hi"',
  "$",
  "*",
  " ",
  "input",
  "items",
  "😀",
];
const TYPED_TEXT = fc.constantFrom("Tea", " a ", "0", "null", ...HOSTILE_TEXTS);
const ANY_TEXT = fc.oneof(fc.constantFrom(...ODD_TEXTS), fc.string({ unit: "binary", maxLength: 5 }));
const DATES = fc.date({ min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true });

function leaf(text: string, zod: z.ZodType, ark: unknown, typed: Spec["typed"], odd = typed): Spec {
  return { text, zod, ark, typed, values: fc.oneof(typed, odd) };
}

function formatted(format: string): unknown {
  return type("string").configure({ format });
}

function choice(...values: (string | number | boolean)[]): Spec {
  const typed = fc.constantFrom(...values.filter((value) => value !== ""));
  return leaf(`one of ${values}`, z.literal(values), type.enumerated(...values), typed, fc.constantFrom(...values));
}

const one = fc.constantFrom;
const LEAVES = [
  leaf("text", z.string(), "string", TYPED_TEXT, ANY_TEXT),
  leaf("long", z.string().meta({ format: "textarea" }), formatted("textarea"), one("a\nb", "\nc"), ANY_TEXT),
  leaf("password", z.string().meta({ format: "password" }), formatted("password"), TYPED_TEXT, ANY_TEXT),
  leaf("email", z.email(), "string.email", one("ann@example.com", "B+c@Example.org")),
  leaf("loose email", z.string().meta({ format: "email" }), formatted("email"), one("a@b.c"), one(" a@b.c\t", "")),
  leaf("url", z.url(), "string.url", one("https://example.com", "https://example.com/ä?b=c#d")),
  leaf("integer", z.int(), "number.integer", fc.maxSafeInteger(), one(0, -0)),
  leaf("decimal", z.number(), "number", fc.double({ noNaN: true, noDefaultInfinity: true }), one(1e21, -0, 1e-7, 0.1)),
  leaf("bigint", z.bigint(), "bigint", fc.bigInt()),
  leaf("boolean", z.boolean(), "boolean", fc.boolean()),
  leaf("date", z.iso.date(), formatted("date"), DATES.map((date) => date.toISOString().slice(0, 10))),
  leaf(
    "time",
    z.iso.time(),
    formatted("time"),
    one("00:00", "23:59:59"),
    one("08:30:00", "08:30:00.120", "01:02:03.456789"),
  ),
  leaf(
    "date-time",
    z.iso.datetime({ offset: true }),
    "string.date.iso",
    one("2024-02-29T23:30:15Z"),
    one("2024-03-31T02:30:00+05:45", "2024-01-01T00:00:00.000Z", "1999-12-31T23:59:59.999999-11:00"),
  ),
  leaf("Date", z.date(), "Date", DATES, fc.date({ noInvalidDate: true })),
  choice("red", "green", "a b"),
  choice(1, 2, 30),
  choice("", " x ", "a\nb", "y"),
  choice("only"),
];
/** Only a draft tells `1` from `"1"`. */
const MIXED = { ...choice(1, "1", true, "true", 2), typed: one(2) };

function nullable(spec: Spec): Spec {
  return {
    text: `${spec.text} or null`,
    zod: spec.zod.nullable(),
    ark: [spec.ark, "|", "null"],
    values: fc.option(spec.values, { freq: 3 }),
    typed: spec.typed,
  };
}

function list(spec: Spec): Spec {
  const [values, typed] = [spec.values, spec.typed].map((item) => fc.array(item, { maxLength: 3 }));
  return { text: `list of (${spec.text})`, zod: z.array(spec.zod), ark: [spec.ark, "[]"], values, typed };
}

function record(spec: Spec): Spec {
  const of = (keys: string[], item: Spec["values"]) =>
    fc.dictionary(one(...keys), item, { maxKeys: 3, noNullPrototype: true });
  return {
    text: `record of (${spec.text})`,
    zod: z.record(z.string(), spec.zod),
    ark: { "[string]": spec.ark },
    values: of([...NAMES, "", "a\nb", "a b", "constructor"], spec.values),
    typed: of(NAMES, spec.typed),
  };
}

function tuple([a, b]: Spec[]): Spec {
  const [values, typed] = [fc.tuple(a.values, b.values), fc.tuple(a.typed, b.typed)];
  return { text: `[${a.text}, ${b.text}]`, zod: z.tuple([a.zod, b.zod]), ark: [a.ark, b.ark], values, typed };
}

function object(fields: Field[], tag: string | number = "x"): Spec {
  fields = [...fields, { ...choice(tag), name: "kind", presence: "required", fallback: tag }];
  const each = <T>(map: (field: Field) => T) => Object.fromEntries(fields.map((field) => [field.name, map(field)]));
  const requiredKeys = fields.filter(({ presence }) => presence === "required").map(({ name }) => name);
  return {
    text: `{ ${fields.map(({ name, presence, text }) => `${name}: ${presence} ${text}`).join("; ")} }`,
    zod: z.object(
      each(({ zod, presence, fallback }) =>
        presence === "required" ? zod : presence === "optional" ? zod.optional() : zod.default(fallback)
      ),
    ),
    ark: each(({ ark, presence, fallback }) =>
      presence === "required" ? ark : presence === "optional" ? [ark, "?"] : [ark, "=", () => fallback]
    ),
    values: fc.record(each(({ values }) => values), { requiredKeys, noNullPrototype: true }),
    typed: fc.record(each(({ typed }) => typed), { noNullPrototype: true }),
  };
}

function union(members: Field[][]): Spec {
  const [a, b] = [object(members[0], "first"), object(members[1], 2)];
  return {
    text: `${a.text} | ${b.text}`,
    zod: z.discriminatedUnion("kind", [a.zod as z.ZodObject, b.zod as z.ZodObject]),
    ark: [a.ark, "|", b.ark],
    values: fc.oneof(a.values, b.values),
    typed: fc.oneof(a.typed, b.typed),
  };
}

const Tree: z.ZodType = z.object({
  name: z.string(),
  children: z.lazy(() => z.array(Tree)),
  next: z.lazy(() => Tree).optional(),
});

function trees(name: fc.Arbitrary<string>, depth = 2): fc.Arbitrary<unknown> {
  if (depth === 0) return name.map((name) => ({ name, children: [] }));
  const next = trees(name, depth - 1);
  const children = fc.array(next, { maxLength: 2 });
  return fc.record({ name, children, next }, { requiredKeys: ["name", "children"], noNullPrototype: true });
}

const TREE: Spec = {
  text: "tree",
  zod: Tree,
  ark: scope({ tree: { name: "string", children: "tree[]", "next?": "tree" } }).export().tree,
  values: trees(ANY_TEXT),
  typed: trees(TYPED_TEXT),
};

function specs(depth: number): fc.Arbitrary<Spec> {
  const leaves = one(...LEAVES, MIXED);
  if (depth === 0) return fc.oneof(leaves, leaves.map(nullable));
  const inner = specs(depth - 1);
  const fields = fieldsOf(inner);
  const groups = fc.oneof(
    inner.map(list),
    inner.map(record),
    fields.map((fields) => object(fields)),
    fc.tuple(fields, fields).map(union),
    fc.tuple(specs(0), inner).map(tuple),
    one(TREE, list(choice("a", "b", 3))),
  );
  return fc.oneof(specs(0), groups, groups, groups.map(nullable));
}

function fieldsOf(specs: fc.Arbitrary<Spec>): fc.Arbitrary<Field[]> {
  const field = fc.tuple(specs, one(...NAMES), one("required", "optional", "default")).chain(([spec, name, presence]) =>
    spec.typed.map((fallback): Field => {
      // JSON Schema cannot say a default that holds one of these.
      const isSayable = !/bigint|Date/.test(spec.text) && !fc.stringify(fallback).match(/-0\b/);
      return { ...spec, name, presence: presence === "default" && !isSayable ? "optional" : presence, fallback };
    })
  );
  return fc.uniqueArray(field, { minLength: 1, maxLength: 4, selector: ({ name }) => name });
}

/** Object schemas with one value each: any value, or one that a person could type into plain inputs. */
export function cases(values: "values" | "typed"): fc.Arbitrary<Case> {
  return fieldsOf(specs(2)).map(object).chain((spec) =>
    spec[values].map((value) => ({
      text: spec.text,
      schemas: [spec.zod, type.raw(spec.ark)],
      value,
      [fc.toStringMethod]: () => `${spec.text}\n${fc.stringify(value)}`,
    }))
  );
}

/** One form with many values of every kind of input. */
export async function everyLeaf(): Promise<Case> {
  const zod = z.tuple(LEAVES.map((leaf) => z.array(leaf.zod.nullable())) as never);
  const samples = await Promise.all(LEAVES.map(({ values }) => fc.sample(values, { seed: 1, numRuns: 8 })));
  const value = samples.map((values, i) => /^(text|long)$/.test(LEAVES[i].text) ? ODD_TEXTS : values);
  return { text: "every leaf", schemas: [zod], value };
}

/** What the schema makes of the value, which is the value with its defaults. */
export async function outputOf(schema: Schema, value: unknown): Promise<unknown> {
  const result = await schema["~standard"].validate(structuredClone(value));
  if (result.issues) throw new Error(`The generated value is not valid: ${result.issues[0].message}`);
  return result.value;
}
