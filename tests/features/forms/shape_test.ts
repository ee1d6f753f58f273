import { assert, assertEquals, assertThrows } from "@std/assert";
import { type } from "arktype";
import { z } from "zod";
import { defaultValue, withDefaults } from "../../../lib/features/forms/mod.ts";
import { labelOf, shapeOf } from "../../../lib/features/forms/shape.ts";
import type { ObjectShape, Shape } from "../../../lib/features/forms/types.ts";
import type { Schema } from "../../../lib/util/schema.ts";

function assertShape(schema: z.ZodType, expected: Partial<Shape>): void {
  const shape = (shapeOf(z.object({ fieldName: schema })) as ObjectShape).fields.get("fieldName")!;
  assertEquals(Object.fromEntries(Object.keys(expected).map((key) => [key, shape[key as keyof Shape]])), expected);
}

Deno.test("each type gets its kind of field", () => {
  assertShape(z.string().max(255), { kind: "text", input: "text", max: 255 });
  assertShape(z.string().max(256), { input: "long" });
  assertShape(z.string().meta({ format: "password" }), { input: "password" });
  assertShape(z.email().or(z.literal("")), { input: "email", omittable: true, blank: "" });
  assertShape(z.url(), { input: "url" });
  assertShape(z.int(), { kind: "number", integer: true, min: undefined, max: undefined });
  assertShape(z.int().positive().lt(10), { min: 1, max: 9 });
  assertShape(z.iso.time({ precision: 0 }), { kind: "moment", input: "time" });
  assertShape(z.iso.datetime({ local: true }), { input: "datetime-local" });
  assertShape(z.string().regex(/^[\d:]+$/), { kind: "text" });
  assertShape(z.date().meta({ format: "date" }), { input: "date", isDate: true });
  assertShape(z.file().mime(["image/png", "image/gif"]).max(9), { accept: ["image/png", "image/gif"], max: 9 });
  assertShape(z.literal(true), { kind: "boolean" });
  assertShape(z.literal("a"), { kind: "fixed", value: "a" });
  assertShape(z.array(z.enum(["a", "b"])).min(1), { kind: "choices", min: 1 });
  assertShape(z.record(z.enum(["a", "b"]), z.int()), { kind: "object" });
  assertShape(z.string().transform(Number), { kind: "text" });
});

Deno.test("labels come from titles or names, and help from descriptions", () => {
  assertEquals(["firstName", "first_name", "homeURL", "URLPath", "名字", "_"].map(labelOf), [
    "First name",
    "First name",
    "Home URL",
    "URL path",
    "名字",
    "_",
  ]);
  assertShape(z.string(), { label: "Field name", required: true, omittable: false });
  const Titled = z.string().meta({ id: "titled", title: "Name", description: "In full" });
  assertShape(Titled.nullable(), { label: "Name", description: "In full", nullable: true, omittable: true });
  assertShape(z.union([z.literal(1).meta({ title: "Low" }), z.literal(2)]), {
    label: "Field name",
    options: [{ text: "1", value: 1, label: "Low" }, { text: "2", value: 2, label: "2" }],
  });
});

Deno.test("an intersection has the fields of both sides", () => {
  const Both = z.object({ a: z.string(), c: z.object({ d: z.string() }) })
    .and(z.object({ b: z.boolean(), c: z.object({ e: z.string() }) }));
  assertEquals(defaultValue(Both), { a: "", b: false, c: { d: "", e: "" } });
});

Deno.test("an unsupported type names its path, unless it is hidden", () => {
  const within = (schema: z.ZodType) => z.object({ rows: z.array(z.object({ "a.b": schema })) });
  assertThrows(() => shapeOf(within(z.set(z.int()))), TypeError, 'rows[*]["a.b"]: it is a value of the type set');
  assertThrows(() => shapeOf(within(z.any())), TypeError, "unknown type");
  assertThrows(() => shapeOf(within(z.string().or(z.int()))), TypeError, "a union without a discriminator");
  assertThrows(() => shapeOf(within(z.tuple([z.int()], z.int()))), TypeError, "a tuple with a rest");
  assertThrows(() => shapeOf(type({ a: { b: "symbol" } })), TypeError, "a.b: it is a value of the type symbol");
  const value = { rows: [{ "a.b": { any: [1] } }] };
  assertEquals(withDefaults(within(z.record(z.string(), z.any()).meta({ hidden: true })), value), value);
});

Deno.test("a library without JSON Schema is told apart from a faulty schema", () => {
  const schema: Schema = { "~standard": { version: 1, vendor: "plain", validate: (value) => ({ value }) } };
  assertThrows(() => shapeOf(schema), TypeError, "this plain schema: it gives no JSON Schema");
});

Deno.test("the default value has the schema's defaults, and empty values elsewhere", () => {
  const Order = z.object({
    name: z.string(),
    note: z.string().optional(),
    count: z.int(),
    size: z.int().nullable(),
    gift: z.boolean().default(true),
    serial: z.bigint().default(3n),
    since: z.date().default(new Date(5)),
    address: z.object({ city: z.string().default("Oslo") }),
    billing: z.object({ city: z.string() }).optional(),
    lines: z.array(z.object({ at: z.date() })).default([{ at: new Date(7) }]),
  });
  assertEquals(defaultValue(Order), {
    name: "",
    size: null,
    gift: true,
    serial: 3n,
    since: new Date(5),
    address: { city: "Oslo" },
    lines: [{ at: new Date(7) }],
  });
});

Deno.test("a default that is made afresh is left for the schema to make", () => {
  const Row = z.object({ id: z.uuid().default(() => crypto.randomUUID()) });
  assertEquals(defaultValue(Row), {});
});

Deno.test("a value of another version loses unknown fields and gains missing ones", () => {
  const Now = z.object({ name: z.string(), count: z.int().default(1), tags: z.array(z.enum(["a", "b"])) });
  assertEquals(withDefaults(Now, { name: "Tea", count: "many", tags: ["gone", "b"], old: 1 }), {
    name: "Tea",
    count: 1,
    tags: ["b"],
  });
});

Deno.test("a recursive schema does not expand for ever", () => {
  const Sum: z.ZodType = z.lazy(() =>
    z.discriminatedUnion("op", [z.object({ op: z.literal("neg"), of: Sum }), z.object({ op: z.literal("one") })])
  );
  assert(JSON.stringify(defaultValue(Sum)).length < 50);
  const Endless: z.ZodType = z.object({ next: z.lazy(() => Endless) });
  assert(JSON.stringify(defaultValue(Endless)).length < 50);
});
