const HIDDEN = "[hidden]";
const NAME = String.raw`(?:password|passphrase|secret|token|authorization|cookie|api[_-]?key)[\w-]{0,20}`;
const QUOTED = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\x60[^\x60\n]*\x60`;
/** Each finds a value, and captures what leads up to it. */
const PATTERNS = [
  /(:\/\/)[^\s/"']+(?=@)/g,
  /([?&][\w.%-]{1,40}=)[^\s&"')]+/g,
  new RegExp(String.raw`(${NAME}["']?(?: ?: ?| ?= ?))(?:${QUOTED})`, "gi"),
  new RegExp(String.raw`(${NAME}=)[^\s&;,"')]+`, "gi"),
];
const UNQUOTED = new RegExp(String.raw`(${NAME}"?: ).+`, "gi");

/** They belong to the process, as its log does. */
const secrets = new Set<string>();
let isJson = false;

/** Has {@link redact} hide this text wherever it stands. */
export function hideInLogs(secret: string): void {
  secrets.add(secret);
}

/** Hides the app's secrets, a URL's credentials and query values, and values named like a password or a token. */
export function redact(text: string): string {
  for (const secret of secrets) text = text.replaceAll(secret, HIDDEN);
  return PATTERNS.reduce((text, pattern) => text.replace(pattern, `$1${HIDDEN}`), text);
}

/** Chooses between a line of JSON for each error, and text for a person to read. */
export function logAsJson(isOn: boolean): void {
  isJson = isOn;
}

/** Logs an error with its stack, its fields and its causes, less the app's secrets and what looks like a password. */
export function logError(
  subject: string,
  error: unknown,
  facts: Record<string, string | number | undefined> = {},
): void {
  // A text that was cut short would no longer be recognised.
  const details = Deno.inspect(error, { strAbbreviateSize: Infinity })
    // Deno 2.5 shows the texts of a cause without quotes.
    .replace(/\nCaused by [^]*/, (causes) => causes.replace(UNQUOTED, `$1${HIDDEN}`));
  if (isJson) {
    const line = { time: new Date(), level: "error", message: subject.replace(/:$/, ""), ...facts, error: details };
    // Nor would one that was escaped.
    console.error(JSON.stringify(line, (_, value) => typeof value === "string" ? redact(value) : value));
  } else {
    const known = Object.entries(facts).filter(([, value]) => value !== undefined).map((fact) => fact.join(": "));
    console.error(redact(`${subject} ${details}${known.length > 0 ? `\n  ${known.join(", ")}` : ""}`));
  }
}
