// Ranks cells as the collator does, but several times faster: it is asked only where a cheap key cannot tell.

import type { Cell } from "./types.ts";

/** The natural order: `a2` before `a10`, whatever the case. The locale is fixed, so that all servers agree. */
export const compareTexts: (a: string, b: string) => number =
  new Intl.Collator("en", { numeric: true, sensitivity: "accent" }).compare;

const KEY_LENGTH = 48;
const [ZERO, NINE] = [0x30, 0x39];
/** From here on, a weight only comes near the collator's order. */
const GUESSED = 0x100;

const ASCII = Array.from({ length: 0x80 }, (_, code) => String.fromCharCode(code))
  .filter((character) => compareTexts(character, "") !== 0).sort(compareTexts);
const weights = new Uint16Array(0x10000);

/**
 * A rank for each cell, below `cells.length + 2` and the same for cells that sort alike: numbers, texts, false, true.
 * An empty cell gets `cells.length + 2`.
 */
export function ranksOf(cells: readonly Cell[]): Uint32Array {
  const numbers = new Float64Array(cells.filter((cell) => typeof cell === "number")).sort();
  const textRanks = rankTexts(cells.filter((cell) => typeof cell === "string"));
  let text = 0;
  return new Uint32Array(cells.length).map((_, i) => {
    const cell = cells[i];
    if (typeof cell === "number") return countBelow(numbers, cell);
    if (typeof cell === "string") return numbers.length + textRanks[text++];
    return cells.length + (cell === null ? 2 : Number(cell));
  });
}

function countBelow(sorted: Float64Array, number: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < number) low = middle + 1;
    else high = middle;
  }
  return low;
}

function rankTexts(texts: string[]): Uint32Array {
  if (texts.length === 0) return new Uint32Array();
  const { units, starts, isExact } = keysOf(texts);
  const order = new Uint32Array(texts.length).map((_, i) => i);
  const ranks = new Uint32Array(texts.length);

  function collate(start: number, end: number): void {
    ranks[order[start]] = start;
    let same = start + 1;
    while (same < end && texts[order[same]] === texts[order[start]]) ranks[order[same++]] = start;
    if (same === end) return;
    const tied = order.subarray(start, end);
    const distinct = [...new Set(Array.from(tied, (i) => texts[i]))].sort(compareTexts);
    const rankOf = new Map<string, number>();
    let rank = start;
    for (const [i, text] of distinct.entries()) {
      if (i > 0 && compareTexts(distinct[i - 1], text) !== 0) rank++;
      rankOf.set(text, rank);
    }
    for (const i of tied) ranks[i] = rankOf.get(texts[i])!;
  }

  sortByKeys(order, units, starts, isExact ? collate : () => {});
  // What is nearly in order takes few comparisons.
  if (!isExact) collate(0, texts.length);
  return ranks;
}

/** The start of each text as weights, ended by 0. Digits follow their count, so that longer numbers come later. */
function keysOf(texts: string[]): { units: Uint16Array; starts: Uint32Array; isExact: boolean } {
  const units = new Uint16Array(texts.reduce((sum, text) => sum + Math.min(3 * text.length, KEY_LENGTH + 2) + 1, 0));
  const starts = new Uint32Array(texts.length);
  let isExact = true;
  let at = 0;
  texts.forEach((text, n) => {
    const limit = (starts[n] = at) + KEY_LENGTH;
    for (let i = 0; i < text.length && at < limit;) {
      const code = text.charCodeAt(i);
      if (isDigit(code)) {
        while (text.charCodeAt(i) === ZERO) i++;
        let end = i;
        while (isDigit(text.charCodeAt(end))) end++;
        units[at++] = weightOf(ZERO);
        units[at++] = end - i + 1;
        while (i < end && at < limit) units[at++] = text.charCodeAt(i++);
      } else {
        if ((units[at++] = weightOf(code)) >= GUESSED) isExact = false;
        i++;
      }
    }
    at++;
  });
  return { units, starts, isExact };
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

function weightOf(code: number): number {
  if (weights[code]) return weights[code];
  const lower = String.fromCharCode(code).toLowerCase();
  const plain = lower.normalize("NFD").replace(/^([a-z])\p{M}+$/u, "$1");
  return weights[code] = ASCII.indexOf(plain) + 1 || Math.max(lower.charCodeAt(0), GUESSED);
}

/** A three-way radix quicksort. It reports each run of equal keys. */
function sortByKeys(
  order: Uint32Array,
  units: Uint16Array,
  starts: Uint32Array,
  onRun: (start: number, end: number) => void,
): void {
  function sort(start: number, end: number, depth: number): void {
    if (end - start === 1) return onRun(start, end);
    const pivot = units[starts[order[start + Math.floor(Math.random() * (end - start))]] + depth];
    let below = start;
    let above = end;
    for (let i = start; i < above;) {
      const item = order[i];
      const unit = units[starts[item] + depth];
      if (unit < pivot) {
        order[i++] = order[below];
        order[below++] = item;
      } else if (unit > pivot) {
        order[i] = order[--above];
        order[above] = item;
      } else i++;
    }
    if (start < below) sort(start, below, depth);
    if (pivot === 0) onRun(below, above);
    else sort(below, above, depth + 1);
    if (above < end) sort(above, end, depth);
  }
  sort(0, order.length, 0);
}
