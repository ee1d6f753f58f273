import { extname, isAbsolute, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { unlessMissing } from "../app/project.ts";
import { scope } from "../scope.ts";

/** A path inside the app's folder, or a `file:` URL such as `new URL("./card.html", import.meta.url)`. */
export type ContentFile = string | URL;

/** What is wrong with a text. Whoever knows where the text came from makes the full message. */
export class ContentError extends Error {}

/** The most characters of a snippet or of Markdown. */
export const MAX_LENGTH = 200_000;

export function assertLength(text: string): void {
  if (text.length > MAX_LENGTH) throw new ContentError(`it has over ${MAX_LENGTH} characters. Split it.`);
}

/** Makes a reader that parses each file once. Outside production it parses a file again when its text has changed. */
export function fileReader<T>(
  extension: string,
  parse: (text: string) => Promise<T>,
): (file: ContentFile) => Promise<{ name: string; content: T }> {
  const known = new Map<string, { text: string; content: Promise<T> }>();
  return async (file) => {
    const { root, isDev } = scope(`a ${extension} file`).runtime;
    const path = file instanceof URL ? fileURLToPath(file) : resolve(root, file);
    const name = relative(root, path).replaceAll(sep, "/");
    try {
      if (typeof file === "string" && (name.startsWith("../") || isAbsolute(name))) {
        throw new ContentError("it is outside the app's folder. If that is meant, give its URL.");
      }
      if (extname(path) !== extension) throw new ContentError(`its name does not end in ${extension}.`);
      if (isDev || !known.has(path)) {
        const text = await Deno.readTextFile(path).catch(unlessMissing);
        if (text === undefined) throw new ContentError(`there is no such file. A path starts at ${root}.`);
        if (known.get(path)?.text !== text) known.set(path, { text, content: parse(text.replace(/^\uFEFF/, "")) });
      }
      return { name, content: await known.get(path)!.content };
    } catch (error) {
      throw error instanceof ContentError ? new Error(`Cannot use ${name}: ${error.message}`) : error;
    }
  };
}
