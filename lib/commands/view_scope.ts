import type { InstanceOptions } from "./instance.ts";

/** The options of a control that has both data and a view of it, such as a sort or a selection. */
export interface ViewScopeOptions {
  /** Where its data is kept; `"session"` by default. `"tab"` and `"url"` are short for that `viewScope`. */
  scope?: InstanceOptions["scope"];
  /** Where the view is kept. By default it is with the data, and so the same in all of the visitor's tabs. */
  viewScope?: "page" | "tab" | "url";
  /** With the view in the URL: what stands before its parameters' names, to keep two controls apart. */
  prefix?: string;
}

/**
 * For a control that takes {@link ViewScopeOptions}: the scope of its data, and that of its view if it is kept apart.
 *
 * ```ts
 * import { splitScope } from "@atoll/core";
 *
 * splitScope({ scope: "url" }); // { data: "session", view: "url" }
 * ```
 */
export function splitScope(
  { scope = "session", viewScope }: ViewScopeOptions,
): { data: "session" | "user" | "page"; view?: ViewScopeOptions["viewScope"] } {
  if (scope === "tab" || scope === "url") return { data: "session", view: viewScope ?? scope };
  return { data: scope, view: viewScope };
}
