import { dirname, extname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Scanner } from "@tailwindcss/oxide";
import daisyui from "daisyui";
import { compile } from "tailwindcss";
import { unlessMissing } from "../app/project.ts";
import { BASE_STYLES, DEFAULT_STYLES } from "./base_styles.ts";
import { BuildError } from "./deno.ts";

interface Source {
  file: string;
  content: string;
}

/** A module whose default export is CSS. A package on JSR can ship that, and no `.css` file. */
const STYLE_MODULE = /\.css\.[jt]s$/;

/** Builds the app's `styles.css`, or the default, with the style modules and the classes that the sources use. */
export async function buildStyles(
  root: string,
  sources: Source[],
  minify: boolean,
): Promise<string> {
  const input = await Deno.readTextFile(join(root, "styles.css")).catch(unlessMissing) ?? DEFAULT_STYLES;
  const modules = await Promise.all(sources.filter(({ file }) => STYLE_MODULE.test(file)).map(readStyleModule));
  const compiler = await compile(input + BASE_STYLES + modules.join(""), { base: root, loadStylesheet, loadModule })
    .catch((error) => {
      throw new BuildError(`Cannot build the styles: ${error.message}`);
    });
  const scanner = new Scanner({ sources: compiler.sources });
  const contents = sources.filter(({ file }) => !STYLE_MODULE.test(file)).map(({ file, content }) => ({
    content,
    extension: extname(file).slice(1) || "tsx",
  }));
  const css = compiler.build([...scanner.scanFiles(contents), ...scanner.scan()]);
  if (!minify) return css;
  const { transform } = await import("lightningcss");
  return transform({ filename: "styles.css", code: new TextEncoder().encode(css), minify }).code.toString();
}

/** Imports the module by its text, because by its URL an edited one would come from Deno's cache. */
async function readStyleModule({ file, content }: Source): Promise<string> {
  const module = await import(`data:application/typescript,${encodeURIComponent(content)}`).catch(() => undefined);
  if (typeof module?.default === "string") return `@layer components {${module.default}}`;
  throw new BuildError(`Cannot use ${file}: it must import nothing, and have a text of CSS as its default export.`);
}

async function loadStylesheet(id: string, base: string): Promise<{ path: string; base: string; content: string }> {
  const tailwind = dirname(fileURLToPath(import.meta.resolve("tailwindcss/index.css")));
  const path = id === "tailwindcss"
    ? join(tailwind, "index.css")
    : id.startsWith("tailwindcss/")
    ? join(tailwind, id.slice("tailwindcss/".length).replace(/(\.css)?$/, ".css"))
    : resolve(base, id);
  return { path, base: dirname(path), content: await Deno.readTextFile(path) };
}

type Plugin = Awaited<ReturnType<NonNullable<NonNullable<Parameters<typeof compile>[1]>["loadModule"]>>>;

async function loadModule(id: string, base: string): Promise<Plugin> {
  if (id === "daisyui") return { path: id, base, module: daisyui as unknown as Plugin["module"] };
  const module = id === "daisyui/theme"
    ? await import("daisyui/theme")
    : await import(id.startsWith(".") ? pathToFileURL(resolve(base, id)).href : id);
  return { path: id, base, module: module.default };
}
