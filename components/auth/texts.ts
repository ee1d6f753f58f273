import type { Schema } from "@atoll/core";

/** The input of a form of text fields. One that is missing, repeated or a file is empty. */
export function texts<Name extends string>(...names: Name[]): Schema<unknown, Record<Name, string>> {
  function validate(input: unknown): { value: Record<Name, string> } {
    const fields: Record<string, unknown> = Object(input);
    const entries = names.map((name) => [name, typeof fields[name] === "string" ? fields[name] : ""]);
    return { value: Object.fromEntries(entries) };
  }
  return { "~standard": { version: 1, vendor: "atoll", validate } };
}
