import type { OutputOf, Schema } from "../../util/schema.ts";
import { assertInLimits, draftOf, LimitError, MAX_DEPTH } from "./draft.ts";
import { ANY, formatPath, tryParsePattern } from "./path.ts";
import { shapeOf } from "./shape.ts";
import type {
  Draft,
  Files,
  FormMessages,
  Item,
  LeafDraft,
  LeafShape,
  ListDraft,
  ListShape,
  ObjectDraft,
  ObjectShape,
  Option,
  Path,
  RecordShape,
  Shape,
} from "./types.ts";
import { validate } from "./validate.ts";

/** The schema's value, or a message for each faulty field by its path. The form's own message has the empty path. */
export type ParsedForm<Value> =
  | { value: Value; errors?: undefined }
  | { value?: undefined; errors: Record<string, string> };

/** What was posted under one path. */
interface Posted {
  values: (string | File)[];
  below: Map<string, Posted>;
  /** Whether anything here or below is more than an empty input. */
  isFilled: boolean;
}

/** A path as the value has it, and as it was posted: the indexes of a list may have gaps. */
interface Way {
  path: Path;
  posted: Path;
}

/**
 * Reads a hand-written form whose inputs are named by path, such as `lines[0].price`, and has the schema check it.
 * Names that the schema does not know are ignored.
 *
 * ```ts
 * import { z } from "zod";
 * import { parseForm } from "@atoll/core/forms";
 *
 * const Order = z.object({ count: z.int(), gift: z.boolean() });
 * const { value, errors } = await parseForm(Order, new URLSearchParams("count=2"));
 * ```
 */
export async function parseForm<S extends Schema>(
  schema: S,
  form: Iterable<readonly [string, string | File]>,
  options: { messages?: Partial<FormMessages> } = {},
): Promise<ParsedForm<OutputOf<S>>> {
  const reader = new Reader();
  let draft: Draft;
  try {
    draft = reader.draft(shapeOf(schema), treeOf(form), { path: [], posted: [] });
  } catch (error) {
    if (error instanceof LimitError) return { errors: recordOf([["", error.message]]) };
    throw error;
  }
  const { value, errors } = await validate(schema, draft, { ...options, files: reader.files });
  if (!errors) return { value };
  return { errors: recordOf([...errors].map(([name, message]) => [reader.names.get(name) ?? name, message])) };
}

/** Without a prototype, a field named `constructor` has no error until it gets one. */
function recordOf(entries: [string, string][]): Record<string, string> {
  return Object.setPrototypeOf(Object.fromEntries(entries), null);
}

function postedOf(...values: (string | File)[]): Posted {
  return { values, below: new Map(), isFilled: values.length > 0 };
}

function treeOf(form: Iterable<readonly [string, string | File]>): Posted {
  const root = { ...postedOf(), isFilled: true };
  for (const [name, given] of form) {
    // Multipart bodies spell a name's quotation marks as %22, and Deno leaves them so.
    const path = tryParsePattern(name.includes('"') ? name : name.replaceAll("%22", '"'));
    if (!path || path.includes(ANY)) continue;
    // Browsers post a line break as CRLF, and an empty file input as a file with no name.
    const value = typeof given === "string" ? given.replaceAll("\r\n", "\n") : given.name ? given : "";
    let node: Posted = root;
    for (const step of path.slice(0, MAX_DEPTH + 1).map(String)) {
      if (!node.below.has(step)) node.below.set(step, postedOf());
      node = node.below.get(step)!;
      node.isFilled ||= value !== "";
    }
    node.values.push(value);
  }
  return root;
}

class Reader {
  readonly files: Files = new Map();
  /** The name under which each place was posted. */
  readonly names = new Map<string, string>();
  /** The objects being read for which nothing was posted, so that a recursive one ends. */
  #unposted = new Set<Shape>();

  draft(shape: Shape, node: Posted | undefined, way: Way): Draft {
    assertInLimits(way.path);
    this.names.set(formatPath(way.path), formatPath(way.posted));
    switch (shape.kind) {
      case "object": {
        if ((shape.omittable && !node?.isFilled) || (!node && this.#unposted.has(shape))) {
          return { present: false, fields: {} };
        }
        if (!node) this.#unposted.add(shape);
        const draft = this.#object(shape, node, way);
        this.#unposted.delete(shape);
        return draft;
      }
      case "list":
      case "record":
        return this.#list(shape, node, way);
      case "union": {
        const tag = node?.below.get(shape.discriminator)?.values.at(-1);
        const input = typeof tag === "string" ? tag : (draftOf(shape, undefined, way) as LeafDraft<string>).input;
        const isChosen = tag !== undefined || shape.default !== undefined;
        const variant = isChosen ? shape.options.find(({ text }) => text === input) : undefined;
        if (!variant) this.names.set(formatPath(way.path), formatPath([...way.posted, shape.discriminator]));
        return {
          input: isChosen ? input : "",
          variants: variant ? { [input]: this.#object(variant.shape, node, way) } : {},
        };
      }
      case "choices": {
        const values = itemsOf(node).flatMap(([, item]) => item.values).filter((value) => value !== "");
        return { input: values.map((value) => optionText(shape.options, String(value))) };
      }
      default:
        return this.#leaf(shape, node?.values ?? []);
    }
  }

  #object(shape: ObjectShape, node: Posted | undefined, way: Way): ObjectDraft {
    const fields = [...shape.fields].map(([name, field]) => {
      return [name, this.draft(field, node?.below.get(String(name)), onward(way, name, name))];
    });
    return { present: true, fields: Object.fromEntries(fields) };
  }

  #list(shape: ListShape | RecordShape, node: Posted | undefined, way: Way): ListDraft {
    const entries = shape.kind === "record" ? [...node?.below ?? []] : itemsOf(node);
    assertInLimits(way.posted, entries.length);
    const items = entries.map(([step, item], id): Item => ({
      id,
      ...shape.kind === "record" && { key: draftOf(shape.key, step) as LeafDraft<string> },
      draft: this.draft(shape.item, item, onward(way, shape.kind === "record" ? step! : id, step)),
    }));
    return { present: node !== undefined || !shape.omittable, items, nextId: items.length };
  }

  #leaf(shape: LeafShape, values: (string | File)[]): Draft {
    const texts = values.filter((value) => typeof value === "string");
    if (shape.kind === "boolean") return { input: !/^(|false|off|0)$/.test(texts.at(-1) ?? "") };
    if (shape.kind === "file") return draftOf(shape, values.at(-1), { files: this.files });
    if (shape.kind === "fixed" || texts.length === 0) return draftOf(shape);
    const text = texts.at(-1)!;
    return { input: shape.kind === "choice" ? optionText(shape.options, text) : text };
  }
}

/** A list's items: those posted by index, in order, and then those that repeat its name. */
function itemsOf({ below, values }: Posted = postedOf()): [index: number | undefined, Posted][] {
  const indexed = [...below].filter(([step]) => /^\d{1,15}$/.test(step))
    .map(([step, item]): [number, Posted] => [Number(step), item]).sort(([a], [b]) => a - b);
  const repeated = values.filter((value) => value !== "").map((
    value,
  ): [undefined, Posted] => [undefined, postedOf(value)]);
  return [...indexed, ...repeated];
}

/** A hand-written form posts the value itself, even one whose option has another text. */
function optionText(options: Option[], posted: string): string {
  return options.find(({ value }) => String(value) === posted)?.text ?? posted;
}

function onward({ path, posted }: Way, step: string | number, postedStep?: string | number): Way {
  return { path: [...path, step], posted: postedStep === undefined ? posted : [...posted, postedStep] };
}
