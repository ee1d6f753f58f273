import { Recent } from "../state/recent.ts";
import { assertLength, ContentError, type ContentFile, fileReader } from "./files.ts";
import { lazy } from "./lazy.ts";
import type { MarkdownElement, MarkdownNode } from "./markdown_parser.ts";

/** What a Markdown file says of itself. */
export interface MarkdownInfo {
  /** The front matter, or an empty object. */
  data: Record<string, unknown>;
  /** The front matter's `title`, or else the first heading of level 1. */
  title?: string;
  /** For a table of contents. Each `id` is without the view's `idPrefix`. */
  headings: { level: number; id: string; text: string }[];
}

const FRONT_MATTER = /^---[ \t]*\r?\n([^]*?)(?<=\n)---[ \t]*(?:\r?\n|$)/;
const CACHED_CHARS = 1_000_000;

const parser = lazy(() => import("./markdown_parser.ts"));
const yaml = lazy(() => import("yaml"));
const recent = new Recent<MarkdownNode[]>(CACHED_CHARS);

const readers = {
  safe: fileReader(".md", (text) => parseFile(text, false)),
  html: fileReader(".md", (text) => parseFile(text, true)),
};

/**
 * Reads the front matter, title and headings of a Markdown file.
 *
 * ```tsx
 * import { readMarkdown } from "@atoll/core/content";
 *
 * const Title = async () => <h1>{(await readMarkdown("posts/first.md")).title}</h1>;
 * ```
 */
export async function readMarkdown(file: ContentFile): Promise<MarkdownInfo> {
  return structuredClone((await markdownFile(file, false)).info);
}

export async function markdownFile(
  file: ContentFile,
  html: boolean,
): Promise<{ info: MarkdownInfo; nodes: MarkdownNode[] }> {
  return (await readers[html ? "html" : "safe"](file)).content;
}

/** A text that is past a limit is shown as it was typed, or one user's text would break the page for all. */
export async function markdownText(text: string, html: boolean): Promise<MarkdownNode[]> {
  const { parseMarkdown } = await parser();
  const key = `${Number(html)}${text}`;
  let nodes = recent.get(key);
  if (nodes) return nodes;
  try {
    nodes = parseMarkdown(text, html);
  } catch (error) {
    if (!(error instanceof ContentError)) throw error;
    nodes = [{ tag: "p", attributes: { class: "at-markdown-plain" }, children: [text] }];
  }
  recent.add(key, nodes, key.length + 10 * countOf(nodes));
  return nodes;
}

function countOf(nodes: MarkdownNode[]): number {
  return nodes.filter(isElement).reduce((count, { children }) => count + countOf(children), nodes.length);
}

function isElement(node: MarkdownNode): node is MarkdownElement {
  return typeof node === "object" && "tag" in node;
}

async function parseFile(text: string, html: boolean): Promise<{ info: MarkdownInfo; nodes: MarkdownNode[] }> {
  assertLength(text);
  const { parseMarkdown, textOf } = await parser();
  const [head = "", matter] = FRONT_MATTER.exec(text) ?? [];
  const data = matter ? await parseFrontMatter(matter) : {};
  const nodes = parseMarkdown(text.slice(head.length), html);
  const headings = nodes.filter(isElement).filter(({ tag }) => /^h\d$/.test(tag))
    .map(({ tag, attributes, children }) => ({
      level: Number(tag[1]),
      id: `${attributes.id}`,
      text: textOf(children),
    }));
  const title = data.title == null ? headings.find(({ level }) => level === 1)?.text : String(data.title);
  return { info: { data, title, headings }, nodes };
}

async function parseFrontMatter(source: string): Promise<Record<string, unknown>> {
  const { parse } = await yaml();
  let data: unknown;
  try {
    // The line break stands for the opening dashes, so that errors name the file's lines.
    data = parse(`\n${source}`, { logLevel: "error" }) ?? {};
  } catch (error) {
    throw new ContentError(`its front matter is not valid YAML. ${(error as Error).message}`);
  }
  if (typeof data === "object" && !Array.isArray(data)) return data as Record<string, unknown>;
  throw new ContentError(`its front matter has no names. Write lines such as "title: Welcome".`);
}
