/** Replacements for some of a control's words. `{name}` stands for a value. */
export type Labels<Key extends string> = { readonly [Name in Key]?: string };

/**
 * Gives the function by which a control says its words: its `defaults`, or the `labels` that replace them.
 *
 * ```ts
 * import { type Labels, words } from "@atoll/core";
 *
 * const closeLabel = (labels?: Labels<"close">) => words("note", { close: "Close {name}" }, labels)("close", { name: "A" });
 * ```
 */
export function words<Key extends string>(
  _control: string,
  defaults: Record<Key, string>,
  labels?: Labels<NoInfer<Key>>,
): (key: Key, values?: Record<string, string | number>) => string {
  return (key, values = {}) =>
    (labels?.[key] ?? defaults[key]).replace(
      /\{(\w+)\}/g,
      (mark, name) => Object.hasOwn(values, name) ? String(values[name]) : mark,
    );
}
