// The inputs that the stock islands send, as schemas for the commands that take them.

import { isPlainObject } from "../protocol/data.ts";
import type { Schema } from "../schema.ts";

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
  size: number;
}

/** An element's inner size and scroll position, in pixels. */
export interface Measure {
  width: number;
  height: number;
  scrollLeft: number;
  scrollTop: number;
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
});

/** A schema of a flat object, so that the core needs no schema library. */
export function shape<T>(types: { [Key in keyof T]-?: `${"string" | "number" | "boolean"}${"" | "?"}` }): Schema<T> {
  const fields: [string, string][] = Object.entries(types);
  return {
    "~standard": {
      version: 1,
      vendor: "atoll",
      validate(given) {
        const input = isPlainObject(given) ? given : {};
        const present = fields.filter(([name, type]) => input[name] !== undefined || !type.endsWith("?"));
        const issues = present
          .filter(([name, type]) =>
            type === "number" ? !Number.isFinite(input[name]) : !type.startsWith(typeof input[name])
          )
          .map(([name, type]) => ({ path: [name], message: `expected a ${type.replace("?", "")}` }));
        return issues.length > 0
          ? { issues }
          : { value: Object.fromEntries(present.map(([name]) => [name, input[name]])) as T };
      },
    },
  };
}
