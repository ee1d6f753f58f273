import { locale } from "./words.ts";

const formats = new Map<string, Intl.NumberFormat>();

/** A number for reading, as the visitor's locale writes it. */
export function figure(number: number, useGrouping = true): string {
  const key = `${locale()} ${useGrouping}`;
  if (!formats.has(key)) {
    formats.set(key, new Intl.NumberFormat(locale(), { maximumSignificantDigits: 15, useGrouping }));
  }
  return formats.get(key)!.format(number);
}
