// What is drawn of many values.

import { isValue, rounded } from "./scale.ts";

type Values = readonly (number | null | undefined)[];

/** A line is drawn in up to so many stretches. */
const STRETCHES = 300;

/**
 * The indexes that a line passes through, in unbroken runs. Of a stretch with several values it keeps the least and the
 * greatest, so that no peak is lost, and only a stretch with none breaks the line.
 */
export function runsOf(values: Values): number[][] {
  const runs: number[][] = [[]];
  const length = Math.ceil(values.length / STRETCHES);
  for (let start = 0; start < values.length; start += length) {
    let [low, high] = [-1, -1];
    for (let i = start; i < start + length; i++) {
      const value = values[i];
      if (!isValue(value)) continue;
      if (low < 0 || value < values[low]!) low = i;
      if (high < 0 || value > values[high]!) high = i;
    }
    if (low < 0) runs.push([]);
    else runs.at(-1)!.push(...new Set([Math.min(low, high), Math.max(low, high)]));
  }
  return runs.filter((run) => run.length > 0);
}

export interface Slice {
  /** That of its category; none for the slice that gathers the smallest. */
  index?: number;
  value: number;
  /** From 0 to 1. */
  share: number;
}

/** The positive values, the largest first, in up to `limit` slices. */
export function slicesOf(values: Values, limit: number): Slice[] {
  const parts = values.flatMap((value, index) => isValue(value) && value > 0 ? [{ index, value }] : [])
    .sort((a, b) => b.value - a.value);
  // In units of the largest, so that the total is finite.
  const total = parts.reduce((sum, { value }) => sum + value / parts[0].value, 0);
  const slices = parts.map((part): Slice => ({ ...part, share: part.value / parts[0].value / total }));
  if (slices.length <= limit) return slices;
  const others = slices.splice(limit - 1);
  return [...slices, others.reduce((a, b) => ({ value: a.value + b.value, share: a.share + b.share }))];
}

/** The path of a part of a ring in a square of 100, clockwise from the top. Its two halves let it be the whole ring. */
export function ringPath(start: number, end: number): string {
  const point = (turn: number, radius: number): string =>
    `${rounded(50 + radius * Math.sin(turn * 2 * Math.PI))} ${rounded(50 - radius * Math.cos(turn * 2 * Math.PI))}`;
  const arc = (to: number, radius: number, sweep: number): string =>
    [(start + end) / 2, to].map((turn) => `A${radius} ${radius} 0 0 ${sweep} ${point(turn, radius)}`).join("");
  return `M${point(start, 49)}${arc(end, 49, 1)}L${point(end, 28)}${arc(start, 28, 0)}Z`;
}
