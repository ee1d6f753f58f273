/** Why a file cannot be read or written. Its message is fit to show to a user. */
export class SpreadsheetError extends Error {
  /** Tells it from other errors. */
  override name = "SpreadsheetError";
  /** The kind of fault. */
  readonly code: "empty" | "format" | "broken" | "protected" | "limit" | "option" | "type" | "question";

  /** Not for apps: the functions that read and write files throw these. */
  constructor(code: SpreadsheetError["code"], message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** Puts what was tried before the cause, which is all that the code that fails knows. */
export function explained(error: unknown, verb: "import" | "export", name: string): unknown {
  if (!(error instanceof SpreadsheetError)) return error;
  return new SpreadsheetError(error.code, `Cannot ${verb} "${name}": ${error.message}`, { cause: error.cause });
}

/** A value in quotes, short enough for a message. */
export function quoted(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 40).toWellFormed()}…` : text}"`;
}
