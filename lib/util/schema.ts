import type { InferInput, InferOutput, StandardSchemaV1 } from "./external_types.ts";

/** A schema from any library that implements Standard Schema, such as Zod, Valibot or ArkType. */
export type Schema<Input = unknown, Output = Input> = StandardSchemaV1<Input, Output>;
/** What a schema takes. */
export type InputOf<S extends Schema> = InferInput<S>;
/** What a schema gives. */
export type OutputOf<S extends Schema> = InferOutput<S>;

/** Groups the entries of a form or a query by name. A name gives a list if it repeats or is one of `lists`. */
export function groupEntries<T>(entries: Iterable<[string, T]>, lists: Iterable<string> = []): Record<string, T | T[]> {
  const groups = new Map<string, T | T[]>([...lists].map((name) => [name, []]));
  for (const [name, value] of entries) {
    const group = groups.get(name);
    if (Array.isArray(group)) group.push(value);
    else groups.set(name, group === undefined ? value : [group, value]);
  }
  return Object.fromEntries(groups);
}
