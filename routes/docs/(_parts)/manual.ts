// The files that /docs serves: the README, and what is in docs/.

import { href } from "@atoll/core";

const ROOT = new URL("../../../", import.meta.url);
const IMAGE = /\.(png|jpe?g|gif|webp|avif|svg)$/;

export interface Entry {
  /** What follows /docs/ in its URL. */
  path: string;
  file: URL;
  isImage: boolean;
}

async function* entriesIn(folder: string): AsyncGenerator<Entry> {
  for await (const { name, isDirectory, isFile } of Deno.readDir(new URL(`docs/${encodePath(folder)}`, ROOT))) {
    const path = folder + name;
    const isImage = IMAGE.test(name);
    if (isDirectory) yield* entriesIn(`${path}/`);
    else if (isFile && (isImage || name.endsWith(".md"))) {
      yield { path: path.replace(/\.md$/, ""), file: new URL(`docs/${encodePath(path)}`, ROOT), isImage };
    }
  }
}

function encodePath(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}

const README: Entry = { path: "", file: new URL("README.md", ROOT), isImage: false };
const readme = await Deno.readTextFile(README.file);
export const sectionOf = ({ path }: Entry) => path.split("/")[0];
const rank = (entry: Entry) => readme.lastIndexOf(`(docs/${sectionOf(entry)}.md)`) >>> 0;

/** In the order of the README's table, with the pages of a folder after the page of its name. */
export const ENTRIES: Entry[] = [
  README,
  ...(await Array.fromAsync(entriesIn(""))).sort((a, b) => rank(a) - rank(b) || (a.path < b.path ? -1 : 1)),
];

export function urlOf({ path }: Entry): string {
  return href("/docs/[...path]", { path });
}

/** Where a link in a page leads on this site. There is nothing for a file that is not served, such as a test. */
export function resolveLink(from: Entry, link: string): string | undefined {
  if (/^([a-z]+:|[#/])/i.test(link)) return link;
  const { pathname, hash } = new URL(link, from.file);
  const entry = ENTRIES.find(({ file }) => file.pathname === pathname);
  return entry && urlOf(entry) + hash;
}
