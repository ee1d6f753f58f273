// The inputs that the stock islands send, as schemas for the commands that take them.

import type { Schema } from "../../util/schema.ts";
import { isPlainObject } from "../plain.ts";

/** A shortcut that was pressed. */
export interface KeyPress {
  /** The combination, as the binding wrote it. */
  keys: string;
  /** Whether the element itself has the focus. */
  focused: boolean;
  /** Whether the focus is on the element or inside it. */
  inside: boolean;
  /** The `data-item` nearest to the focus, within the element. */
  item?: string;
}

/** A gesture that was made. */
export interface Click {
  /** The combination, as the binding wrote it. */
  clicks: string;
  /** Whether it was made inside the element. */
  inside: boolean;
  /** From the window's left edge, in pixels. */
  x: number;
  /** From the window's top edge, in pixels. */
  y: number;
  /** The `data-item` nearest to the pointer, within the element. */
  item?: string;
}

/** The size that an element was dragged to, in pixels. */
export interface Resize {
  /** Its width or height. */
  size: number;
}

/** An element's inner size and scroll position, in pixels. */
export interface Measure {
  /** Without a scroll bar. */
  width: number;
  /** Without a scroll bar. */
  height: number;
  /** How far it is scrolled sideways. */
  scrollLeft: number;
  /** How far it is scrolled down. */
  scrollTop: number;
  /** The `data-item` nearest to the focus, within the element. */
  item?: string;
}

/** Items from one `data-item` to another, which were chosen with the mouse, or with Shift and the arrows. */
export interface Span {
  /** Where it started. */
  from: string;
  /** Where it ended. */
  to: string;
  /** Ctrl was held, or Cmd. */
  add?: boolean;
  /** In a grid with `editing`: a key without Shift has moved on from a selection. */
  isMove?: boolean;
}

/** Text that was typed or pasted outside a text field. */
export interface Typed {
  /** What was pasted, or all that was typed since the last pause. */
  text: string;
  /** The `data-item` nearest to the focus, within the element. */
  item?: string;
}

/** A step of typing into an item, such as a grid's cell. */
export interface Edit {
  /** Its `data-item`. */
  item: string;
  /** All that was typed on the item itself since it got the focus, less what Backspace took back. */
  text?: string;
  /** The key that ended the edit, such as `"enter"`, `"shift+tab"` or `"esc"`. The focus has moved on already. */
  end?: string;
}

/** A text that was changed in an editor. */
export interface Edited {
  /** The new text. */
  text: string;
  /** The stored text as the page showed it, unless the page did not have it. */
  was?: string;
  /** Of a cell: its `data-item`. */
  item?: string;
  /** Of a cell that a key has left: the `data-item` that the focus went to. */
  next?: string;
  /** It comes from a date field that holds no whole date. */
  isIncomplete?: boolean;
}

/** One `data-item` that was dragged onto another. */
export interface Drop {
  /** What was dragged. */
  item: string;
  /** What it was dropped on. */
  target: string;
  /** Where on the target it was let go. */
  place: "before" | "inside" | "after";
}

/** The input of a `<Keyboard>` command. */
export const KeyPress: Schema<KeyPress> = shape<KeyPress>({
  keys: "string",
  focused: "boolean",
  inside: "boolean",
  item: "string?",
});
/** The input of a `<Mouse>` command. */
export const Click: Schema<Click> = shape<Click>({
  clicks: "string",
  inside: "boolean",
  x: "number",
  y: "number",
  item: "string?",
});
/** The input of a `<Resizer>`'s `onResize`. */
export const Resize: Schema<Resize> = shape<Resize>({ size: "number" });
/** The input of a `<Resizer>`'s `onMeasure`. */
export const Measure: Schema<Measure> = shape<Measure>({
  width: "number",
  height: "number",
  scrollLeft: "number",
  scrollTop: "number",
  item: "string?",
});
/** The input of a `<Keyboard>`'s `onSpan`. */
export const Span: Schema<Span> = shape<Span>({ from: "string", to: "string", add: "boolean?", isMove: "boolean?" });
/** The input of a `<Keyboard>`'s `onType` and `onPaste`. */
export const Typed: Schema<Typed> = shape<Typed>({ text: "string", item: "string?" });
/** The input of a `<Keyboard>`'s `onEdit`. */
export const Edit: Schema<Edit> = shape<Edit>({ item: "string", text: "string?", end: "string?" });
/** The input of `onSave` in a `<Keyboard>`'s `editing`. */
export const Edited: Schema<Edited> = shape<Edited>({
  text: "string",
  was: "string?",
  item: "string?",
  next: "string?",
  isIncomplete: "boolean?",
});
/** The input of a `<Mouse>`'s `onDrop`. */
export const Drop: Schema<Drop> = shape<Drop>({
  item: "string",
  target: "string",
  place: ["before", "inside", "after"],
});

/** A type's name, with `?` if the field may be absent, or the texts that it may hold. */
type FieldType = `${"string" | "number" | "boolean"}${"" | "?"}` | "file" | string[];

/** A schema of a flat object, so that the core needs no schema library. */
export function shape<T>(types: Record<keyof NoInfer<T>, FieldType>): Schema<T> {
  const fields: [string, FieldType][] = Object.entries(types);
  return {
    "~standard": {
      version: 1,
      vendor: "atoll",
      validate(given) {
        const input = isPlainObject(given) ? given : {};
        const present = fields.filter(([name, type]) => input[name] !== undefined || !type.includes("?"));
        const issues = present.flatMap(([name, type]) => {
          const expected = expectation(input[name], type);
          return expected ? { path: [name], message: `expected ${expected}` } : [];
        });
        return issues.length > 0
          ? { issues }
          : { value: Object.fromEntries(present.map(([name]) => [name, input[name]])) as T };
      },
    },
  };
}

/** What the value should have been, unless it is that. */
function expectation(value: unknown, type: FieldType): string | undefined {
  if (Array.isArray(type)) return type.includes(value as string) ? undefined : `one of ${type.join(", ")}`;
  if (type === "file") return value instanceof File ? undefined : "a file";
  const name = type.replace("?", "");
  return (name === "number" ? Number.isFinite(value) : name === `${typeof value}`) ? undefined : `a ${name}`;
}
