// Language tags: which one a visitor gets, and what it falls back to.

import { parseAccept } from "hono/utils/accept";

/** No browser sends more, and each costs a search. */
const MAX_ACCEPTED_LENGTH = 500;
const RIGHT_TO_LEFT = /^(Adlm|Arab|Aran|Hebr|Mand|Nkoo|Rohg|Samr|Syrc|Thaa)$/;

const names = new Map<string, string>();

/** A tag in its usual spelling, or nothing if the text is none. */
export function canonical(text: string): string | undefined {
  try {
    return new Intl.Locale(text).toString();
  } catch {
    return undefined;
  }
}

/** The tag and its shorter forms: `fr-CA`, `fr`. */
export function lineOf(tag: string): string[] {
  return tag.split("-").map((_, i, parts) => parts.slice(0, parts.length - i).join("-"));
}

/**
 * The offered tag that is the wanted one or a shorter form of it. Or else one of the same language: in the same script
 * if there is one, so that `zh-TW` gets `zh-Hant`.
 */
export function closest(wanted: string, offered: readonly string[]): string | undefined {
  const line = lineOf(wanted.toLowerCase());
  for (const form of line) {
    const same = offered.find((tag) => tag.toLowerCase() === form);
    if (same) return same;
  }
  const related = offered.filter((tag) => tag.startsWith(`${line.at(-1)}-`));
  return related.find((tag) => canonical(wanted) && scriptOf(tag) === scriptOf(wanted)) ?? related[0];
}

/** The offered tag that an `Accept-Language` header likes best. */
export function accepted(header: string, offered: readonly string[]): string | undefined {
  const wishes = parseAccept(header.slice(0, MAX_ACCEPTED_LENGTH)).filter(({ q }) => q > 0).sort((a, b) => b.q - a.q);
  return wishes.values().map(({ type }) => closest(type, offered)).find(Boolean);
}

export function directionOf(tag: string): "ltr" | "rtl" {
  return RIGHT_TO_LEFT.test(scriptOf(tag)) ? "rtl" : "ltr";
}

/** A language's name for itself, such as "Français". */
export function nameOf(tag: string): string {
  if (!names.has(tag)) {
    const name = new Intl.DisplayNames(tag, { type: "language" }).of(tag) ?? tag;
    names.set(tag, name.replace(/^./u, (first) => first.toLocaleUpperCase(tag)));
  }
  return names.get(tag)!;
}

function scriptOf(tag: string): string {
  return new Intl.Locale(tag).maximize().script ?? "";
}
