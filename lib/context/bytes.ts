import { formatNumber } from "./format_number.ts";
import { words } from "./words.ts";

const WORDS = { bytes: "{size} bytes", kibibytes: "{size} KiB", mebibytes: "{size} MiB" };

/** A size in the visitor's language, such as `"1.5 MiB"`. */
export function formatBytes(bytes: number): string {
  const [size, unit] = bytes < 10_000
    ? [bytes, "bytes" as const]
    : bytes < 2 ** 20
    ? [bytes / 2 ** 10, "kibibytes" as const]
    : [bytes / 2 ** 20, "mebibytes" as const];
  return words("size", WORDS)(unit, { size: formatNumber(Number(size.toFixed(1)), { useGrouping: false }) });
}
