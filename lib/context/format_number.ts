import { locale } from "./words.ts";

const formats = new Map<string, Intl.NumberFormat>();

/**
 * A number as the visitor's locale writes it. Without options it is written in full, unless that would be a row of zeros.
 *
 * ```ts
 * import { formatNumber } from "@atoll/core";
 *
 * const texts = [formatNumber(1234.5), formatNumber(0.25, { style: "percent" })];
 * ```
 */
export function formatNumber(value: number | bigint, options?: Intl.NumberFormatOptions): string {
  const language = locale();
  const settings = options ?? inFull(value);
  const key = language + JSON.stringify(settings);
  if (!formats.has(key)) formats.set(key, new Intl.NumberFormat(language, settings));
  const isZero = !options && value === 0;
  return formats.get(key)!.format(isZero ? 0 : value);
}

function inFull(value: number | bigint): Intl.NumberFormatOptions {
  if (typeof value === "bigint") return { maximumSignificantDigits: 21 };
  const isExtreme = value !== 0 && (Math.abs(value) >= 1e15 || Math.abs(value) < 1e-5);
  return { maximumSignificantDigits: 15, notation: isExtreme ? "scientific" : "standard" };
}
