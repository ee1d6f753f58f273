import { extname, isAbsolute, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { unlessMissing } from "../../app/project.ts";
import { optionalScope } from "../../context/scope.ts";

/** @internal A path inside the app's folder, or a `file:` URL such as `new URL("./card.html", import.meta.url)`. */
export type ContentFile = string | URL;

/** What is wrong with a text. Whoever knows where the text came from makes the full message. */
export class ContentError extends Error {}

const MAX_LENGTH = 200_000;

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
    const { root, isDev } = optionalScope()?.runtime ?? { root: Deno.cwd(), isDev: true };
    const path = pathOf(file, root);
    const name = relative(root, path).replaceAll(sep, "/");
    if (extname(path) !== extension) throw new Error(`Cannot use ${name}: its name does not end in ${extension}.`);
    if (isDev || !known.has(path)) {
      const text = await Deno.readTextFile(path).catch(unlessMissing);
      if (text === undefined) {
        throw new Deno.errors.NotFound(`Cannot use ${name}: there is no such file. A path starts at ${root}.`);
      }
      if (known.get(path)?.text !== text) known.set(path, { text, content: parse(text.replace(/^\uFEFF/, "")) });
    }
    return { name, content: await naming(name, known.get(path)!.content) };
  };
}

/** Completes the message of a `ContentError`. */
export function naming<T>(name: string, parsed: Promise<T>): Promise<T> {
  return parsed.catch((error) => {
    throw error instanceof ContentError ? new Error(`Cannot use ${name}: ${error.message}`) : error;
  });
}

/** A path may hold a route's param, which must not lead out of the folder that it was put in. */
function pathOf(file: ContentFile, root: string): string {
  if (file instanceof URL) {
    if (file.protocol === "file:") return fileURLToPath(file);
    throw new Error(`Cannot use ${file}: only files on this machine are read. Copy it into the app's folder.`);
  }
  if (!isAbsolute(file) && !file.split(/[/\\]/).includes("..")) return resolve(root, file);
  throw new Error(`Cannot use ${file}: a path starts at the app's folder, and has no "..". Give a URL for any other.`);
}
