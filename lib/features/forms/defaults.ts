import type { InputOf, Schema } from "../../util/schema.ts";
import { draftOf } from "./draft.ts";
import { shapeOf } from "./shape.ts";
import type { Files, PartialValue } from "./types.ts";
import { valueOf } from "./value.ts";

/**
 * What an untouched form of the schema holds: its defaults, and otherwise `""`, `false`, `[]` or `null`. A number, a
 * date or a choice without a default is left out, so the value need not be valid.
 */
export function defaultValue<S extends Schema>(schema: S): PartialValue<InputOf<S>> {
  return withDefaults(schema, undefined);
}

/**
 * Fits a partial value, or one of an older or newer schema, to this schema. Unknown fields are dropped, and missing or
 * ill-typed ones are as in {@link defaultValue}. Nothing is validated.
 */
export function withDefaults<S extends Schema>(schema: S, value: unknown): PartialValue<InputOf<S>> {
  const shape = shapeOf(schema);
  const files: Files = new Map();
  return valueOf(shape, draftOf(shape, value, { files }), { files }) as PartialValue<InputOf<S>>;
}
