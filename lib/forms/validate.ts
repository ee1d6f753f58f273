import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Schema } from "../schema.ts";
import { appendStep, formatPath } from "./path.ts";
import { isLeaf, isPresent, placesIn, rootOf } from "./place.ts";
import { shapeOf } from "./shape.ts";
import type { Draft, Files, FormMessages, Path, Place } from "./types.ts";
import { valueAt } from "./value.ts";

export const MESSAGES: FormMessages = {
  missing: "This field is required.",
  number: "Enter a number.",
  integer: "Enter a whole number.",
  moment: "Enter a valid date or time.",
  choice: "Choose one of the options.",
  duplicate: "This name is used twice.",
};

/** How the libraries' own messages begin or end, as opposed to those that a schema's author wrote. */
const STOCK_MESSAGE = /^(Invalid |Too small|must be )/;

/** One message for each place's `name`, in the order of the page. The empty name is the form's own. */
export type Errors = Map<string, string>;

export type Validation<Value> = { value: Value; errors?: undefined } | { value?: undefined; errors: Errors };

export interface ValidateOptions {
  files?: Files;
  messages?: Partial<FormMessages>;
  /** The error of a place that is not shown goes to the nearest one around it that is. */
  isShown?: (place: Place) => boolean;
}

export interface Issue {
  path: Path;
  message: string;
}

/** Reads the draft and has the schema check it. */
export async function validate<Value>(
  schema: Schema<unknown, Value>,
  draft: Draft,
  options: ValidateOptions = {},
): Promise<Validation<Value>> {
  const root = rootOf(shapeOf(schema), draft);
  const messages = { ...MESSAGES, ...options.messages };
  const issues: Issue[] = [];
  const result = await schema["~standard"].validate(valueAt(root, {
    files: options.files,
    onProblem: ({ path }, problem) => issues.push({ path, message: messages[problem] }),
  }));
  if (!result.issues && issues.length === 0) return { value: result.value };
  return { errors: placeIssues(root, [...issues, ...(result.issues ?? []).map(issueOf)], options) };
}

/** Puts each issue on its field, or on the nearest one around it. The first issue of a field wins. */
export function placeIssues(root: Place, issues: Iterable<Issue>, options: ValidateOptions = {}): Errors {
  const { isShown = () => true, messages } = options;
  const places = new Map(placesIn(root).map((place) => [place.name, place]));
  const found = new Map<Place, string>();
  for (const issue of issues) {
    const field = nearest(places, issue.path);
    const isMissing = isEmpty(field) && STOCK_MESSAGE.test(issue.message);
    const message = isMissing ? messages?.missing ?? MESSAGES.missing : issue.message;
    let place = field;
    while (place.parent && !isShown(place)) place = place.parent;
    if (!found.has(place)) {
      found.set(place, place === field ? message : `${field.shape.label || field.name}: ${message}`);
    }
  }
  return new Map([...places].filter(([, place]) => found.has(place)).map(([name, place]) => [name, found.get(place)!]));
}

function nearest(places: Map<string, Place>, path: Path): Place {
  let place = places.get("")!;
  let name = "";
  for (const step of path) {
    const isIndexed = place.kind === "list" || (place.kind === "object" && place.shape.isTuple);
    name = appendStep(
      name,
      isIndexed ? Number(step) : place.kind === "record" || place.kind === "text" ? step : String(step),
    );
    if (!places.has(name)) break;
    place = places.get(name)!;
  }
  return place;
}

function isEmpty(place: Place): boolean {
  if (!isLeaf(place)) return !isPresent(place);
  const { input } = place.draft;
  return input === "" || input === false || (Array.isArray(input) && input.length === 0);
}

function issueOf({ path = [], message }: StandardSchemaV1.Issue): Issue {
  const steps = Array.from(path, (step) => typeof step === "object" ? step.key : step)
    .map((step) => typeof step === "number" ? step : String(step));
  // ArkType begins with the path, which says nothing beside the field.
  const prefix = `${formatPath(steps)} `;
  return { path: steps, message: message.startsWith(prefix) ? message.slice(prefix.length) : message };
}
