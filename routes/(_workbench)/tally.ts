import { locale } from "@atoll/core";
import type { Cell } from "@atoll/core/grid";
import { say } from "../(_parts)/words.ts";

type Counts = [name: string, count: number][];

const DAY = 86_400_000;
const write = (value: number) => value.toLocaleString(locale(), { maximumSignificantDigits: 15 });

/** The seven commonest values, and the rest as one. */
export function byValue(cells: Cell[]): Counts {
  const names = cells.map((cell) => cell === true ? say("yes") : cell === false ? say("no") : String(cell));
  const counts: Counts = [...Map.groupBy(names, (name) => name)].map(([name, same]) => [name, same.length]);
  counts.sort((a, b) => b[1] - a[1]);
  if (counts.length <= 8) return counts;
  const others = say("others", { count: counts.length - 7 });
  return [...counts.slice(0, 7), [others, counts.slice(7).reduce((sum, [, n]) => sum + n, 0)]];
}

/** Numbers in ranges of a round width; a fraction on a border counts upwards. A few different ones count singly. */
export function byRange(cells: Cell[]): Counts {
  const numbers = cells.filter((cell) => typeof cell === "number").sort((a, b) => a - b);
  const groups = Map.groupBy(numbers, (value) => Number(value.toPrecision(15)));
  if (groups.size <= 8) return [...groups.values()].map((same) => [write(same[0]), same.length]);
  const rough = numbers.at(-1)! / 10 - numbers[0] / 10;
  const power = 10 ** Math.floor(Math.log10(rough));
  const width = Math.max(1e-300, power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10));
  // 0.3 / 0.1 is a little under 3.
  const places = numbers.map((value) => Math.floor(Number((value / width).toPrecision(15))));
  const isWhole = numbers.every(Number.isSafeInteger);
  return spread(places, (place) => {
    const [start, end] = [place * width, (place + 1) * width - (isWhole ? 1 : 0)].map(write);
    return start === end ? start : say("range", { from: start, to: end });
  });
}

/** Dates by day, or over a longer time by month or by year. */
export function byPeriod(cells: Cell[]): Counts {
  const dates = cells.map((cell) => new Date(/^\d{4}-\d\d-\d\d/.exec(String(cell))?.[0] ?? NaN))
    .filter((date) => !isNaN(+date));
  const days = dates.map((date) => +date / DAY);
  const span = Math.max(...days) - Math.min(...days);
  if (span < 100) return spread(days, (day) => new Date(day * DAY).toISOString().slice(0, 10));
  if (span > 3000) return spread(dates.map((date) => date.getUTCFullYear()), String);
  const months = dates.map((date) => date.getUTCFullYear() * 12 + date.getUTCMonth());
  return spread(months, (month) => `${Math.floor(month / 12)}-${String(month % 12 + 1).padStart(2, "0")}`);
}

/** Counts whole numbers, with a zero for each that is missing between them. */
function spread(places: number[], nameOf: (place: number) => string): Counts {
  const groups = Map.groupBy(places, (place) => place);
  const first = Math.min(...places);
  return Array.from(
    { length: Math.max(...places) - first + 1 },
    (_, i) => [nameOf(first + i), groups.get(first + i)?.length ?? 0],
  );
}
