// Dates and times are handled as text, so that no time zone takes part.

import type { MomentShape } from "./types.ts";

const DATE = String.raw`(?<date>\d{4}-\d\d-\d\d)`;
const TIME = String.raw`(?<time>(?:[01]\d|2[0-3]):[0-5]\d)(?::(?<seconds>[0-5]\d)(?:\.(?<fraction>\d+))?)?`;
const ZONE = String.raw`(?<zone>Z|[+-]\d\d(?::?\d\d)?)?`;
const SYNTAX = {
  "date": new RegExp(`^${DATE}$`),
  "time": new RegExp(`^${TIME}${ZONE}$`),
  "datetime-local": new RegExp(`^${DATE}(?:[T ]${TIME}${ZONE})?$`),
};

type Parts = Partial<Record<"date" | "time" | "seconds" | "fraction" | "zone", string>>;

/** The input for a text of this format. Zod gives times and local date-times only a pattern, so that is tried out. */
export function momentInput(format: unknown, pattern?: RegExp): MomentShape["input"] | undefined {
  if (format === "date" || format === "time") return format;
  if (format === "date-time") return "datetime-local";
  if (format !== undefined || !pattern) return;
  const takes = (date: string | undefined, time: string): boolean =>
    spellings({ date, time }, ["", "Z"]).some((text) => pattern.test(text));
  for (const date of [undefined, "2001-02-03"]) {
    if (takes(date, "00:00") && takes(date, "23:59") && !takes(date, "25:00") && !pattern.test("a")) {
      return date ? "datetime-local" : "time";
    }
  }
}

/** The text as a browser's input would give it back, or nothing if the value is not of this kind. */
export function showMoment({ input, isDate, pattern }: MomentShape, value: unknown): string | undefined {
  const isValidDate = value instanceof Date && !Number.isNaN(value.getTime());
  const text = isValidDate ? value.toISOString().replace(input === "date" ? /T.*/ : /$/, "") : value;
  if (typeof text !== "string" || isValidDate !== isDate) return;
  const parts = partsOf(input, text);
  if (!parts || parts.date?.startsWith("0000")) return isDate || pattern?.test(text) ? "" : undefined;
  const { date, time = "00:00", seconds = "00", fraction = "" } = parts;
  if (input === "date") return date;
  const rest = `:${seconds}.${fraction.slice(0, 3)}`.replace(/\.?0*$/, "").replace(/^:00$/, "");
  return `${date ? `${date}T` : ""}${time}${rest}`;
}

/** The value for a text, spelled as the schema wants it and in the zone of the original. Nothing if it is unreadable. */
export function readMoment({ input, isDate, pattern }: MomentShape, text: string, original?: unknown): unknown {
  const parts = partsOf(input, text);
  if (!parts) return;
  if (input === "date") return isDate ? new Date(text) : text;
  parts.time ??= "00:00";
  if (isDate) {
    const date = new Date(spellings(parts, [parts.zone ?? "Z"])[0]);
    return Number.isNaN(date.getTime()) ? undefined : date;
  }
  const zone = parts.zone ?? (typeof original === "string" ? partsOf(input, original)?.zone : undefined);
  const all = spellings(parts, zone ? [zone] : pattern || input === "time" ? ["", "Z"] : ["Z"]);
  const fitting = all.filter((text) => pattern?.test(text) ?? (input === "time" || /:\d\d:\d\d/.test(text)));
  return fitting[0] ?? all[0];
}

function partsOf(input: MomentShape["input"], text: string): Parts | undefined {
  const parts: Parts | undefined = SYNTAX[input].exec(text)?.groups;
  // Date() turns 30 February into a day in March.
  return !parts?.date || new Date(parts.date).toJSON()?.startsWith(parts.date) ? parts : undefined;
}

/** Ways to write one moment, from the shortest to nine decimals. */
function spellings({ date, time, seconds, fraction = "" }: Parts, zones: string[]): string[] {
  const start = `${date ? `${date}T` : ""}${time}`;
  const texts = seconds ? [] : [start];
  for (let digits = fraction.length; digits <= Math.max(9, fraction.length); digits++) {
    texts.push(`${start}:${seconds ?? "00"}${digits ? "." : ""}${fraction.padEnd(digits, "0")}`);
  }
  return zones.flatMap((zone) => texts.map((text) => text + zone));
}
