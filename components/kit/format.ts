// How the kit and the charts write numbers and dates.

import { locale } from "@atoll/core";

const formats = new Map<string, Intl.NumberFormat>();

export function formatNumber(value: number | bigint, options: Intl.NumberFormatOptions = {}): string {
  const language = locale();
  const key = language + JSON.stringify(options);
  if (!formats.has(key)) formats.set(key, new Intl.NumberFormat(language, options));
  return formats.get(key)!.format(value);
}

/** A number in full, unless that is a row of zeros. */
export function figure(value: number | bigint): string {
  const options = typeof value === "number" && isExtreme(value) ? { notation: "scientific" as const } : {};
  return formatNumber(value === 0 ? 0 : value, {
    maximumSignificantDigits: typeof value === "number" ? 15 : 21,
    ...options,
  });
}

export function isExtreme(value: number): boolean {
  return value !== 0 && (Math.abs(value) >= 1e15 || Math.abs(value) < 1e-5);
}

/** The day in UTC, because the server does not know the visitor's zone. */
export function formatDay(date: Date): string {
  return date.toLocaleDateString(locale(), { dateStyle: "medium", timeZone: "UTC" });
}
