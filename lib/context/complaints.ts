// Says in plain, translated words what a schema objects to. A message that the schema's author wrote stays as it is.

import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Schema } from "../util/schema.ts";
import { formatNumber } from "./format_number.ts";
import { locale, words } from "./words.ts";

const RULES = {
  missing: "This field is required.",
  invalid: "This value is not allowed.",
  format: "This is not in the right format.",
  number: "Enter a number.",
  integer: "Enter a whole number.",
  date: "Enter a valid date or time.",
  email: "Enter an email address.",
  url: "Enter a web address, such as https://example.com.",
  choice: "Choose one of the options.",
  multiple: "Enter a multiple of {limit}.",
  startsWith: "Start it with “{limit}”.",
  endsWith: "End it with “{limit}”.",
  includes: "Include “{limit}” in it.",
  fileType: "Choose a file of another type.",
  minValue: "Enter {limit} or more.",
  maxValue: "Enter {limit} or less.",
  above: "Enter more than {limit}.",
  below: "Enter less than {limit}.",
  minDate: "Enter {limit} or later.",
  maxDate: "Enter {limit} or earlier.",
  minText: "Enter {limit} or more characters.",
  maxText: "Enter {limit} or fewer characters.",
  exactText: "The number of characters must be {limit}.",
  minItems: "Give {limit} or more.",
  maxItems: "Give {limit} or fewer.",
  exactItems: "Give exactly {limit}.",
  minFile: "Choose a file of {limit} bytes or more.",
  maxFile: "Choose a file of {limit} bytes or less.",
};

type Rule = [word: keyof typeof RULES, limit?: unknown];
/** The libraries add fields of their own to an issue. */
// deno-lint-ignore no-explicit-any -- each library has its own, and none is a dependency
type Issue = StandardSchemaV1.Issue & Record<string, any>;

/** What is measured against a limit. */
type Measure = "Value" | "Date" | "Text" | "Items" | "File";

const ZOD_MESSAGE = new RegExp(
  "^(Too (small|big): expected |Invalid (input|option|string|number): (expected|must) |Unrecognized keys?: |" +
    "Invalid (input|email address|URL|ISO \\w+|[A-Z]\\w*( address| range| number)?|emoji|nanoid|cuid2?|base64.*)$|" +
    "Invalid discriminator value)",
);
const VALIBOT_MESSAGE = /^Invalid [\w -]+: (Expected|Received) /;
const ZOD_MEASURES: Record<string, Measure> = {
  string: "Text",
  array: "Items",
  set: "Items",
  date: "Date",
  file: "File",
};
const FORMATS: Record<string, Rule[0]> = {
  number: "number",
  int: "integer",
  integer: "integer",
  bigint: "integer",
  email: "email",
  url: "url",
  uri: "url",
  date: "date",
  time: "date",
  datetime: "date",
  iso_date: "date",
  iso_date_time: "date",
  starts_with: "startsWith",
  ends_with: "endsWith",
  includes: "includes",
};

/** Whether the message is the library's own. */
export function isStock(issue: StandardSchemaV1.Issue): boolean {
  return ruleOf(issue) !== undefined;
}

export function complaint(issue: StandardSchemaV1.Issue): string {
  const [word, limit] = ruleOf(issue) ?? [];
  // ArkType's messages lack a subject, which the field beside them is.
  if (!word) return issue.message.replace(/^must /, "Must ");
  return words("rule", RULES)(word, { limit: textOf(limit) });
}

/** The first thing that a schema has against a value, in plain words and the visitor's language, if it has any. */
export async function schemaError(schema: Schema, value: unknown): Promise<string | undefined> {
  const [issue] = (await schema["~standard"].validate(value)).issues ?? [];
  return issue && complaint(issue);
}

/** Returns what the schema makes of the value, or throws what `refusal` makes of its complaints. */
export async function parseWith<Output>(
  schema: Schema<unknown, Output>,
  value: unknown,
  refusal: (message: string) => Error,
): Promise<Output> {
  const result = await schema["~standard"].validate(value);
  if (!result.issues) return result.value;
  const complaints = result.issues.slice(0, 5).map((issue) => {
    const message = complaint(issue);
    const place = issue.path?.map((step) => String(typeof step === "object" ? step.key : step)).join(".");
    return place ? `${place}: ${message}` : message;
  });
  throw refusal(complaints.join(" "));
}

function textOf(limit: unknown): string {
  if (limit instanceof Date) return limit.toLocaleDateString(locale(), { dateStyle: "medium", timeZone: "UTC" });
  // A year, or a postcode, would look odd with its digits grouped.
  return typeof limit === "number"
    ? formatNumber(limit, { maximumSignificantDigits: 15, useGrouping: Math.abs(limit) >= 100_000 })
    : String(limit);
}

function ruleOf(issue: Issue): Rule | undefined {
  if (issue.kind) return VALIBOT_MESSAGE.test(issue.message) ? valibotRule(issue) : undefined;
  const { meta, message } = issue;
  if (!meta) return ZOD_MESSAGE.test(message) ? zodRule(issue) : undefined;
  return message.startsWith("must ") && (!meta.description || meta.keyword) ? arkRule(issue) : undefined;
}

function bound(side: "min" | "max" | "exact", measure: Measure, limit: unknown, isOpen?: boolean): Rule {
  if (side === "min" && measure === "Text" && limit === 1) return ["missing"];
  if (isOpen && measure === "Value") return [side === "min" ? "above" : "below", limit];
  const word = `${side}${measure}`;
  return word in RULES ? [word as Rule[0], measure === "Date" ? new Date(limit as number) : limit] : ["invalid"];
}

function zodRule(issue: Issue): Rule {
  const { code, message, origin, inclusive, exact } = issue;
  const measure = ZOD_MEASURES[origin] ?? "Value";
  switch (code) {
    case "too_small":
      return bound(exact ? "exact" : "min", measure, issue.minimum, inclusive === false);
    case "too_big":
      return bound(exact ? "exact" : "max", measure, issue.maximum, inclusive === false);
    case "invalid_type":
      return [/received (undefined|null)$/.test(message) ? "missing" : FORMATS[issue.expected] ?? "invalid"];
    case "invalid_format":
      return [FORMATS[issue.format] ?? "format", issue.prefix ?? issue.suffix ?? issue.includes];
    case "not_multiple_of":
      return ["multiple", issue.divisor];
    case "invalid_value":
      return [issue.values[0] === true ? "missing" : /^\w+\/[\w.+*-]+$/.test(issue.values[0]) ? "fileType" : "choice"];
    default:
      return ["invalid"];
  }
}

function arkRule({ code, rule, exclusive, expected, data, meta }: Issue): Rule {
  const keyword = FORMATS[meta.keyword?.split(".")[1]];
  if (keyword) return [keyword];
  const [, side, length] = /^(min|max|exact)(Length)?$/.exec(code) ?? [];
  if (side) {
    return bound(side as "min", !length ? "Value" : typeof data === "string" ? "Text" : "Items", rule, exclusive);
  }
  if (code === "after" || code === "before") return bound(code === "after" ? "min" : "max", "Date", rule);
  if (code === "divisor") return rule === 1 ? ["integer"] : ["multiple", rule];
  if (code === "required" || data == null || expected === "true") return ["missing"];
  if (code === "pattern") return ["format"];
  return [expected === "a number" ? "number" : /^(unit|discriminant)$/.test(code) ? "choice" : "invalid"];
}

function valibotRule({ type, requirement, input }: Issue): Rule {
  const [, side = "exact", what] = /^(?:(min|max|gt|lt)_)?(length|value|size)$/.exec(type) ?? [];
  if (what) {
    const ofValue = input instanceof Date ? "Date" : "Value";
    const ofSize = typeof input === "string" ? "Text" : input instanceof Blob ? "File" : "Items";
    const end = { gt: "min", lt: "max" }[side] ?? side;
    return bound(end as "min", what === "value" ? ofValue : ofSize, requirement, end !== side);
  }
  if (type === "non_empty" || input == null) return ["missing"];
  const own: Record<string, Rule[0]> = {
    multiple_of: "multiple",
    regex: "format",
    picklist: "choice",
    enum: "choice",
    mime_type: "fileType",
  };
  return [FORMATS[type] ?? own[type] ?? "invalid", requirement];
}
