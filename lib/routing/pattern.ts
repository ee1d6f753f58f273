import { HTTPException } from "hono/http-exception";

export type Segment =
  | { kind: "literal"; text: string }
  /** One or more `[name]`s, with the texts before, between and after them. */
  | { kind: "params"; names: string[]; texts: string[] }
  | { kind: "optional"; name: string }
  | { kind: "rest"; name: string };

export function isGroup(segment: string): boolean {
  return segment.startsWith("(") && segment.endsWith(")");
}

/** Reads a pattern such as `/(shop)/items/[id]/[[tab]]`. `source` is how an error names it. */
export function parsePattern(pattern: string, source = pattern): Segment[] {
  const fail = (reason: string): never => {
    throw new Error(`Cannot make a route of "${source}": ${reason}.`);
  };
  const seen = new Set<string>();
  const named = (name: string): string => {
    if (!/^[\p{L}\p{N}_$-]+$/u.test(name)) fail(`"${name}" is not a name for a param. Use letters, digits, _ and -`);
    if (seen.has(name)) fail(`it has two params named "${name}"`);
    seen.add(name);
    return name;
  };

  const parts = pattern.split("/").filter((part) => part && !isGroup(part));
  return parts.map((part, i): Segment => {
    if (/^\[\[[^[\]]*\]\]$/.test(part)) return { kind: "optional", name: named(part.slice(2, -2)) };
    if (/^\[\.\.\.[^[\]]*\]$/.test(part)) {
      if (i < parts.length - 1) fail(`${part} must come last`);
      return { kind: "rest", name: named(part.slice(4, -1)) };
    }
    const pieces = part.split(/\[([^[\]]*)\]/);
    const texts = pieces.filter((_, i) => i % 2 === 0);
    if (texts.some((text) => /[[\]]/.test(text))) fail(`the brackets of "${part}" do not make a param`);
    if (texts.slice(1, -1).includes("")) fail(`nothing stands between the params of "${part}"`);
    if (pieces.length === 1) return { kind: "literal", text: part };
    return { kind: "params", names: pieces.filter((_, i) => i % 2 === 1).map(named), texts };
  });
}

/** The non-empty values that lie between the texts, each as short as it can be. */
export function valuesBetween(segment: string, texts: string[]): string[] | undefined {
  if (!segment.startsWith(texts[0]) || !segment.endsWith(texts.at(-1)!)) return undefined;
  const values: string[] = [];
  let start = texts[0].length;
  for (let i = 1; i < texts.length; i++) {
    const end = i < texts.length - 1 ? segment.indexOf(texts[i], start + 1) : segment.length - texts[i].length;
    if (end <= start) return undefined;
    values.push(segment.slice(start, end));
    start = end + texts[i].length;
  }
  return values;
}

/** The decoded segments of a URL's path below the base path, or nothing if it lies elsewhere. */
export function segmentsOf(url: string, basePath: string): string[] | undefined {
  const { pathname } = new URL(url);
  if (!`${pathname}/`.startsWith(`${basePath}/`)) return undefined;
  const segments = pathname.slice(basePath.length).replace(/\/$/, "").split("/").slice(1);
  try {
    return segments.map(decodeURIComponent);
  } catch {
    throw new HTTPException(400, { message: "The URL has a % that does not start an escape." });
  }
}
