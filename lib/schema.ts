import type { StandardSchemaV1 as Standard } from "@standard-schema/spec";
import { complaint } from "./complaints.ts";
import type { StandardSchemaV1 } from "./foreign.ts";

/** A schema from any library that implements Standard Schema, such as Zod, Valibot or ArkType. */
export type Schema<Input = unknown, Output = Input> = StandardSchemaV1<Input, Output>;
/** @internal */
export type InputOf<S extends Schema> = Standard.InferInput<S>;
/** @internal */
export type OutputOf<S extends Schema> = Standard.InferOutput<S>;

/** Returns what the schema makes of the value, or throws what `refusal` makes of its complaints. */
export async function parseWith<Output>(
  schema: Schema<unknown, Output>,
  value: unknown,
  refusal: (message: string) => Error,
): Promise<Output> {
  const result = await schema["~standard"].validate(value);
  if (!result.issues) return result.value;
  const complaints = result.issues.slice(0, 5).map((issue) => {
    const message = complaint(issue);
    const place = issue.path?.map((step) => String(typeof step === "object" ? step.key : step)).join(".");
    return place ? `${place}: ${message}` : message;
  });
  throw refusal(complaints.join(" "));
}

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
