// Gets a schema's JSON Schema, and flattens a node of it into its alternatives.

import type { StandardJSONSchemaV1 } from "@standard-schema/spec";
import { isDeepStrictEqual } from "node:util";
import { isPlainObject } from "../../protocol/plain.ts";
import type { Schema } from "../../util/schema.ts";
import type { JsonSchema } from "./types.ts";

/** The keyword that names a type which JSON lacks, such as `date`. */
export const NATIVE = "x-native";

interface ZodNode {
  zodSchema: { _zod: { def: { type: string; defaultValue?: unknown } } };
  jsonSchema: Record<string, unknown>;
}

interface ArkNode {
  code: string;
  base: JsonSchema;
  domain?: string;
  proto?: { name: string };
}

/** Left alone, these libraries refuse the whole schema for one `Date` or rule, and do not say where it is. */
const LIBRARY_OPTIONS: Record<string, Record<string, unknown>> = {
  zod: {
    unrepresentable: "any",
    override({ zodSchema: { _zod: { def } }, jsonSchema }: ZodNode): void {
      if (/^(date|bigint|undefined|map|set|symbol|nan)$/.test(def.type)) jsonSchema[NATIVE] = def.type;
      if (def.type !== "default") return;
      const value = def.defaultValue;
      if (typeof value === "bigint") jsonSchema.default = String(value);
      // A shape is cached, so a fresh id or the present time is left for the schema to make on each submit.
      if (!isDeepStrictEqual(value, def.defaultValue) || isNow(value)) delete jsonSchema.default;
    },
  },
  arktype: {
    fallback({ code, base, domain, proto }: ArkNode): JsonSchema {
      const native = code === "date" ? code : domain ?? proto?.name.toLowerCase();
      return native ? { ...base, [NATIVE]: native } : base;
    },
  },
};

function isNow(value: unknown): boolean {
  const time = typeof value === "string" ? Date.parse(value) : value instanceof Date ? value.getTime() : value;
  return typeof time === "number" && Math.abs(Date.now() - time) < 100;
}

export function jsonSchemaOf(schema: Schema): JsonSchema {
  const { vendor, jsonSchema } = schema["~standard"] as Partial<StandardJSONSchemaV1.Props>;
  if (!jsonSchema) {
    throw new TypeError(
      `Cannot make a form from this ${vendor} schema: it gives no JSON Schema. ` +
        `Use a library with Standard JSON Schema, such as Zod 4 (not zod/mini) or ArkType.`,
    );
  }
  return jsonSchema.input({ target: "draft-2020-12", libraryOptions: LIBRARY_OPTIONS[vendor!] });
}

/** A node without `$ref`, `allOf`, `anyOf`, `oneOf` or a list of types. */
export interface Flat {
  /** What the node says whichever alternative holds, such as its title. */
  shared: JsonSchema;
  alternatives: JsonSchema[];
}

export function flatten(node: unknown, root: JsonSchema, around: unknown[] = []): Flat {
  // A union that lists itself adds nothing to itself.
  if (node === false || around.includes(node)) return { shared: {}, alternatives: [] };
  const { $ref, allOf, anyOf, oneOf, $defs: _, $schema: __, type, ...own } = isPlainObject(node) ? node : {} as never;
  const inner = (part: unknown): Flat => flatten(part, root, [...around, node]);
  const parts = [...typeof $ref === "string" ? [follow($ref, root)] : [], ...listOf(allOf)].map(inner);
  for (const union of [anyOf, oneOf]) {
    if (!Array.isArray(union)) continue;
    const members = union.map(inner);
    const real = members.filter(({ alternatives }) => !alternatives.every(isNothing));
    parts.push({
      shared: real.length === 1 ? real[0].shared : {},
      alternatives: members.flatMap(({ shared, alternatives }) =>
        alternatives.length === 1 ? [{ ...alternatives[0], ...shared }] : alternatives
      ),
    });
  }
  const { title: _title, description: _description, default: _default, ...rules } = own;
  parts.push({ shared: own, alternatives: [type].flat().map((type) => type ? { ...rules, type } : rules) });
  return parts.reduce((a, b) => ({
    shared: { ...a.shared, ...b.shared },
    alternatives: a.alternatives.flatMap((first) => b.alternatives.map((second) => intersect(first, second))),
  }));
}

/** Whether an alternative stands for `null` or `undefined`. */
export function isNothing(json: JsonSchema): boolean {
  return json.type === "null" || json.const === null || json[NATIVE] === "undefined";
}

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

function intersect(a: JsonSchema, b: JsonSchema): JsonSchema {
  if (!isPlainObject(a.properties) || !isPlainObject(b.properties)) return { ...a, ...b };
  const properties = new Map(Object.entries(a.properties));
  for (const [name, node] of Object.entries(b.properties)) {
    properties.set(name, properties.has(name) ? { allOf: [properties.get(name), node] } : node);
  }
  const required = [...listOf(a.required), ...listOf(b.required)];
  return { ...a, ...b, properties: Object.fromEntries(properties), required };
}

function follow(ref: string, root: JsonSchema): unknown {
  const steps = ref.split("/").slice(1).map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
  const node = steps.reduce<unknown>((node, step) => {
    const holder = (node ?? {}) as JsonSchema;
    return Object.hasOwn(holder, step) ? holder[step] : holder[decodeURIComponent(step)];
  }, root);
  if (ref.startsWith("#") && node !== undefined) return node;
  throw new TypeError(`Cannot make a form: the schema refers to "${ref}", which it does not contain.`);
}
