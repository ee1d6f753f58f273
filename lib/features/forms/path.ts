import type { Path } from "./types.ts";

/** Stands for any one step in a pattern, where it is written `[*]`. */
export const ANY = Symbol("any step");
export type Pattern = readonly (string | number | typeof ANY)[];

const PLAIN_NAME = /^[\p{L}_$][\p{L}\p{N}_$-]*$/u;
const STEP = /(?:^(?!\.)|(?!^)\.)([^.[\]]+)|\[(?:(\d{1,15})|(\*)|("(?:[^"\\]|\\.)*"))\]/y;

/** Writes a path as `author.addresses[0]["odd.name"]`. Equal paths give equal texts. */
export function formatPath(path: Pattern): string {
  return path.reduce(appendStep, "");
}

export function appendStep(name: string, step: Pattern[number]): string {
  if (typeof step !== "string") return `${name}[${step === ANY ? "*" : step}]`;
  if (!PLAIN_NAME.test(step)) return `${name}[${JSON.stringify(step)}]`;
  return name ? `${name}.${step}` : step;
}

/** Reads a path that may have `[*]` steps, or gives nothing if the text is not one. */
export function tryParsePattern(text: string): Pattern | undefined {
  const steps: Pattern[number][] = [];
  for (STEP.lastIndex = 0; STEP.lastIndex < text.length;) {
    const match = STEP.exec(text);
    if (!match) return;
    const [, name, index, any, quoted] = match;
    try {
      steps.push(name ?? (any ? ANY : quoted ? JSON.parse(quoted) : Number(index)));
    } catch {
      return;
    }
  }
  return steps;
}

export function parsePattern(text: string): Pattern {
  return tryParsePattern(text) ?? refusePath(text, 'Write it like lines[0].price, lines[*].price or ["odd.name"].');
}

export function parsePath(text: string): Path {
  const pattern = parsePattern(text);
  return pattern.includes(ANY) ? refusePath(text, "It must name one field, so it cannot have [*].") : pattern as Path;
}

function refusePath(text: string, advice: string): never {
  throw new SyntaxError(`Cannot read the path ${JSON.stringify(text.slice(0, 200))}. ${advice}`);
}

/** Whether the pattern names the path itself. */
export function matches(pattern: Pattern, path: Path): boolean {
  return pattern.length === path.length && agree(pattern, path);
}

/** Whether the pattern names the path or something around it. */
export function covers(pattern: Pattern, path: Path): boolean {
  return pattern.length <= path.length && agree(pattern, path);
}

/** Whether the pattern names something inside the path. */
export function reachesInto(pattern: Pattern, path: Path): boolean {
  return pattern.length > path.length && agree(pattern, path);
}

function agree(pattern: Pattern, path: Path): boolean {
  return pattern.every((step, i) => i >= path.length || step === ANY || String(step) === String(path[i]));
}
