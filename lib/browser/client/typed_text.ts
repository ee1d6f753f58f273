// A field's text that knows when each of its characters was typed. So it can tell the part that went with an action
// from what the user has typed since, however alike the two are.

export interface TypedText {
  text: string;
  /** For each character, the edits' clock when it was typed, or 0 if it came from the server. */
  times: number[];
}

/** What the browser says of an edit. Fields of some types have no selection to tell of. */
export interface Place {
  /** Where the selection started before it. */
  start?: number | null;
  /** Where the caret is after it. */
  caret?: number | null;
  /** The text that it put in. */
  inserted?: string | null;
}

export function typedAt(text: string, time: number): TypedText {
  return { text, times: Array(text.length).fill(time) };
}

/** What an edit that has left `text` makes of the text before it. */
export function edited(before: TypedText, text: string, { start, caret, inserted }: Place, time: number): TypedText {
  const old = before.text;
  const length = inserted?.length ?? 0;
  const mostBefore = Math.min(old.length, start ?? Infinity, (caret ?? text.length) - length);
  let head = 0;
  while (head < mostBefore && old[head] === text[head]) head++;
  const mostAfter = Math.min(old.length - head, text.length - (caret ?? head + length));
  let tail = 0;
  while (tail < mostAfter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const fresh = Array<number>(text.length - head - tail).fill(time);
  return { text, times: before.times.slice(0, head).concat(fresh, before.times.slice(old.length - tail)) };
}

/** The server has put `text` in the place of what a field held at `time`. */
export interface Replacement {
  time: number;
  text: string;
  /** The old text was taken out of the field by the script, and not deleted by the user. */
  wasTaken?: boolean;
}

/** What the user would have now, had the replacement come before their later edits. */
export function replaced(typed: TypedText, { time, text, wasTaken }: Replacement): TypedText {
  const first = typed.times.findIndex((each) => each <= time);
  if (first < 0 && !wasTaken) return typed;
  const at = Math.max(0, first);
  const later = typed.text.split("").filter((_, i) => typed.times[i] > time).join("");
  const times = typed.times.filter((each) => each > time);
  return {
    text: later.slice(0, at) + text + later.slice(at),
    times: times.slice(0, at).concat(typedAt(text, 0).times, times.slice(at)),
  };
}
