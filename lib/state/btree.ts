// A copy-on-write B+ tree over blobs. Links count the entries below them, so a page of any position costs a few reads.

import type { BlobRef, Blobs } from "./blobs.ts";
import { compareKeys, type StoreKey } from "./store_key.ts";

/** A tree as the session's record names it. */
export type Root = [ref: BlobRef, count: number, height: number];

/** A key and its new value, or no value to delete it. */
export type Change = [key: StoreKey, text: string | undefined];

/** In a leaf, texts by key. Higher up, links by the first key below them. */
type Node = readonly Item[];
type Item = [key: StoreKey, value: string | Link];

export interface Link {
  readonly count: number;
  /** Zero for a leaf. */
  readonly height: number;
  /** Absent until the node is saved. */
  readonly ref?: BlobRef;
  node?: Node | Promise<Node>;
}

/** A state of the tree. Changing one gives another, so that readers and rollbacks can keep theirs. */
export interface Version {
  readonly root?: Link;
  /** The saved nodes that this version no longer uses. */
  readonly replaced: readonly BlobRef[];
}

const NODE_CHARS = 24_000;
const LINK_CHARS = 40;
const NUMBER_CHARS = 6;

export function openVersion(root?: Root): Version {
  return { root: root && { ref: root[0], count: root[1], height: root[2] }, replaced: [] };
}

export class BTree {
  #blobs: Blobs;

  constructor(blobs: Blobs) {
    this.#blobs = blobs;
  }

  /** How many keys there are before the first for which `isBefore` is false. */
  async rank(link: Link | undefined, isBefore: (key: StoreKey) => boolean): Promise<number> {
    if (!link) return 0;
    const node = await this.#load(link);
    const before = partitionPoint(node, isBefore);
    if (link.height === 0 || before === 0) return before;
    return countOf(node.slice(0, before - 1)) + await this.rank(node[before - 1][1] as Link, isBefore);
  }

  async get(link: Link | undefined, key: StoreKey): Promise<string | undefined> {
    if (!link) return undefined;
    const node = await this.#load(link);
    const item = node[partitionPoint(node, (other) => compareKeys(other, key) <= 0) - 1];
    if (link.height > 0) return this.get(item?.[1] as Link | undefined, key);
    return item && compareKeys(item[0], key) === 0 ? item[1] as string : undefined;
  }

  /** The entries from position `start` up to `end`. */
  async slice(link: Link | undefined, start: number, end: number): Promise<[StoreKey, string][]> {
    if (!link || end <= Math.max(start, 0) || start >= link.count) return [];
    const node = await this.#load(link);
    if (link.height === 0) return node.slice(Math.max(start, 0), end) as [StoreKey, string][];
    let offset = 0;
    const slices = [];
    for (const [, child] of node as [StoreKey, Link][]) {
      if (offset < end && offset + child.count > start) slices.push(this.slice(child, start - offset, end - offset));
      offset += child.count;
    }
    return joined(await Promise.all(slices));
  }

  /** Applies changes that are sorted by key, with no key twice. */
  async apply(version: Version, changes: Change[]): Promise<Version> {
    const replaced = [...version.replaced];
    const old = version.root ?? { count: 0, height: 0, node: [] };
    let height = old.height;
    let links = pack(await this.#changed(old, changes, replaced), height);
    while (links.length > 1) links = pack(links, ++height);
    let root = links[0]?.[1] as Link | undefined;
    while (root && root.height > 0 && (await this.#load(root)).length === 1) {
      root = (await this.#take(root, replaced))[0][1] as Link;
    }
    return { root, replaced };
  }

  async clear(version: Version): Promise<Version> {
    const replaced = [...version.replaced];
    const drop = async (link: Link): Promise<void> => {
      if (link.ref) replaced.push(link.ref);
      if (link.height > 0) await Promise.all((await this.#load(link)).map(([, child]) => drop(child as Link)));
    };
    if (version.root) await drop(version.root);
    return { replaced };
  }

  /** Hands the version's new nodes to the blobs, and drops the ones that it replaced. */
  save({ root, replaced }: Version): Root | undefined {
    const write = (link: Link): BlobRef => {
      if (link.ref) return link.ref;
      const node = link.node as Node;
      const lines = node.map(([, value]) => typeof value === "string" ? value : `${write(value)} ${value.count}`);
      return this.#blobs.write(`${JSON.stringify(node.map(([key]) => key))}\n${lines.join("\n")}`);
    };
    for (const ref of replaced) this.#blobs.drop(ref);
    return root && [write(root), root.count, root.height];
  }

  #load(link: Link): Node | Promise<Node> {
    const { ref, height } = link;
    // A request hangs the nodes that it loads on their links, so it needs links of its own.
    return link.node ??= this.#blobs.readList(ref!, (text) => parse(text, height))
      .then((node) => height === 0 ? node : node.map(([key, child]): Item => [key, { ...child as Link }]));
  }

  /** The items of a node that is about to be replaced. */
  #take(link: Link, replaced: BlobRef[]): Node | Promise<Node> {
    if (link.ref) replaced.push(link.ref);
    return this.#load(link);
  }

  /** The node's items after the changes; they may be too many or too few for one node. */
  async #changed(link: Link, changes: Change[], replaced: BlobRef[]): Promise<Item[]> {
    const node = await this.#take(link, replaced);
    if (link.height === 0) return merge(node, changes);

    let start = 0;
    const children = await Promise.all(node.map(([, child], i) => {
      const next = node[i + 1]?.[0];
      const end = next === undefined ? changes.length : partitionPoint(changes, (key) => compareKeys(key, next) < 0);
      const own = changes.slice(start, start = end);
      return own.length > 0 ? this.#changed(child as Link, own, replaced) : undefined;
    }));

    // Changed neighbours are packed together, and a run left small takes in the next node, so that nodes stay full.
    const items: Node[] = [];
    let run: Node[] = [];
    for (const [i, changed] of children.entries()) {
      if (changed) run.push(changed);
      else if (run.length === 0) items.push([node[i]]);
      else if (isSmall(joined(run))) run.push(await this.#take(node[i][1] as Link, replaced));
      else {
        items.push(pack(joined(run), link.height - 1), [node[i]]);
        run = [];
      }
    }
    return joined([...items, pack(joined(run), link.height - 1)]);
  }
}

/** Several times faster than `flat`. */
function joined<T>(lists: (readonly T[])[]): T[] {
  const all: T[] = [];
  for (const list of lists) for (const item of list) all.push(item);
  return all;
}

function parse(text: string, height: number): Item[] {
  const lines = text.split("\n");
  return (JSON.parse(lines[0]) as StoreKey[]).map((key, i): Item => {
    if (height === 0) return [key, lines[i + 1]];
    const [ref, count] = lines[i + 1].split(" ");
    return [key, { ref, count: Number(count), height: height - 1 }];
  });
}

function partitionPoint(items: readonly [StoreKey, unknown][], isBefore: (key: StoreKey) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBefore(items[middle][0])) low = middle + 1;
    else high = middle;
  }
  return low;
}

function merge(leaf: Node, changes: Change[]): Item[] {
  const items: Item[] = [];
  let i = 0;
  for (const [key, text] of changes) {
    while (i < leaf.length && compareKeys(leaf[i][0], key) < 0) items.push(leaf[i++]);
    if (i < leaf.length && compareKeys(leaf[i][0], key) === 0) i++;
    if (text !== undefined) items.push([key, text]);
  }
  return items.concat(leaf.slice(i));
}

/** Spreads items evenly over as few nodes as hold them, and returns the links to those. */
function pack(items: Item[], height: number): Item[] {
  const total = charsOf(items);
  const share = total / Math.ceil(total / NODE_CHARS);
  const links: Item[] = [];
  let start = 0;
  let chars = 0;
  for (const [i, item] of items.entries()) {
    chars += itemChars(item);
    if (chars < share && i < items.length - 1) continue;
    const node = items.slice(start, start = i + 1);
    links.push([node[0][0], { count: countOf(node), height, node }]);
    chars = 0;
  }
  return links;
}

function isSmall(items: Item[]): boolean {
  return items.length > 0 && charsOf(items) < NODE_CHARS / 4;
}

function itemChars([key, value]: Item): number {
  return (typeof key === "number" ? NUMBER_CHARS : String(key).length) +
    (typeof value === "string" ? value.length : LINK_CHARS);
}

function charsOf(items: Item[]): number {
  return items.reduce((sum, item) => sum + itemChars(item), 0);
}

function countOf(items: Node): number {
  return items.reduce((sum, [, value]) => sum + (typeof value === "string" ? 1 : value.count), 0);
}
