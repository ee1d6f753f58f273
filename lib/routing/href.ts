import { optionalScope } from "../context/scope.ts";
import { parsePattern } from "./pattern.ts";

type Value = string | number | bigint | boolean;

/** @internal The params that a route's pattern asks for. */
export type ParamsOf<Pattern extends string> = Pattern extends `${string}[${infer Open}`
  ? Open extends `[${infer Name}]]${infer Tail}` ? { [Key in Name]?: Value } & ParamsOf<Tail>
  : Open extends `...${infer Name}]${infer Tail}` ? { [Key in Name]?: Value | readonly Value[] } & ParamsOf<Tail>
  : Open extends `${infer Name}]${infer Tail}` ? { [Key in Name]: Value } & ParamsOf<Tail>
  : unknown
  : unknown;

/** @internal A query. A list repeats its name, and `undefined` and `null` leave it out. */
export type Query = Record<string, Value | readonly Value[] | undefined | null>;

/**
 * The URL of a route, under the app's base path.
 *
 * ```ts
 * import { href } from "@atoll/core";
 *
 * href("/orders/[id]", { id: 7 }, { tab: "items" }); // "/orders/7?tab=items"
 * ```
 */
export function href<Pattern extends string>(
  pattern: Pattern,
  ...rest: Record<never, never> extends ParamsOf<Pattern> ? [params?: ParamsOf<Pattern>, query?: Query]
    : [params: ParamsOf<Pattern>, query?: Query]
): string {
  const [params = {}, query = {}] = rest as [Query?, Query?];
  const text = (name: string): string => {
    if (params[name] != null && params[name] !== "") return String(params[name]);
    throw new TypeError(`Cannot make a URL of "${pattern}": its param "${name}" is missing or empty.`);
  };
  const segments = parsePattern(pattern).flatMap((segment) => {
    if (segment.kind === "literal") return segment.text;
    if (segment.kind === "params") return String.raw({ raw: segment.texts }, ...segment.names.map(text));
    const value = params[segment.name] ?? "";
    const parts = Array.isArray(value) ? value : segment.kind === "rest" ? String(value).split("/") : [value];
    return parts.map(String).filter(Boolean);
  });
  if (segments.some((segment) => segment === "." || segment === "..")) {
    throw new TypeError(`Cannot make a URL of "${pattern}": browsers do not keep a segment of "." or "..".`);
  }

  const search = new URLSearchParams();
  for (const [name, value] of Object.entries(query)) {
    for (const item of [value ?? []].flat()) search.append(name, String(item));
  }
  const path = segments.map((segment) => `/${encodeURIComponent(segment.toWellFormed())}`).join("");
  return (`${optionalScope()?.runtime.basePath ?? ""}${path}` || "/") + (search.size > 0 ? `?${search}` : "");
}
