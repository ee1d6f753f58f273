import type { TreeNode } from "./tree_node.ts";
import { bucketOf, nodeOf, ROOT, rowsOf, type Slot, type Sum, type TreeRecords } from "./tree_records.ts";

/** A node that shows, and where. */
export interface Row<Data> {
  node: TreeNode<Data>;
  /** Among all rows, from 0. */
  index: number;
  /** From 1. */
  level: number;
  /** Among its siblings, from 1. */
  position: number;
  siblings: number;
}

/** How many rows a search reads at a time. */
const SEARCH_STEP = 1_000;

/** The rows that a tree shows. It remembers what it has read, so make another after a change. */
export class Outline<Data> {
  #records: TreeRecords<Data>;
  #sums = new Map<string, Promise<[number, Sum][]>>();
  #buckets = new Map<string, Promise<Slot<Data>[]>>();

  constructor(records: TreeRecords<Data>) {
    this.#records = records;
  }

  async count(): Promise<number> {
    return (await this.#sumsOf(ROOT)).reduce((count, [, [, rows]]) => count + rows, 0);
  }

  /** The rows from `start` up to `end`. */
  rows(start: number, end: number): Promise<Row<Data>[]> {
    const below = async (parent: string, index: number, level: number): Promise<Row<Data>[]> => {
      const sums = await this.#sumsOf(parent);
      const siblings = sums.reduce((count, [, [children]]) => count + children, 0);
      const parts: (Row<Data> | Promise<Row<Data>[]>)[] = [];
      let position = 0;
      for (const [bucket, [children, rows]] of sums) {
        if (index >= end) break;
        if (index + rows <= start) {
          index += rows;
          position += children;
          continue;
        }
        for (const slot of await this.#bucket(parent, bucket)) {
          const next = index + rowsOf(slot.entry);
          position++;
          if (index >= start && index < end) parts.push({ node: nodeOf(slot), index, level, position, siblings });
          if (Math.max(index + 1, start) < Math.min(next, end)) parts.push(below(slot.entry.id, index + 1, level + 1));
          index = next;
        }
      }
      return (await Promise.all(parts)).flat();
    };
    return below(ROOT, 0, 1);
  }

  async at(index: number): Promise<TreeNode<Data> | undefined> {
    return (await this.rows(index, index + 1))[0]?.node;
  }

  /** The row of a node, unless it is missing or inside a closed one. */
  async indexOf(id: string): Promise<number | undefined> {
    const path = await this.#records.path(id);
    if (path.length === 0 || path.slice(0, -1).some(({ entry }) => !entry.open)) return undefined;
    let index = path.length - 1;
    for (const { parent, order } of path) {
      const [sums, near] = await Promise.all([this.#sumsOf(parent), this.#bucket(parent, bucketOf(order))]);
      for (const [bucket, [, rows]] of sums) if (bucket < bucketOf(order)) index += rows;
      for (const slot of near) if (slot.order < order) index += rowsOf(slot.entry);
    }
    return index;
  }

  /** The first node from this row on, and then from the top, whose label starts with a text in any letter case. */
  async search(text: string, from: number): Promise<TreeNode<Data> | undefined> {
    const wanted = text.toLowerCase();
    for (const [first, end] of [[from, await this.count()], [0, from]]) {
      for (let start = first; start < end; start += SEARCH_STEP) {
        const rows = await this.rows(start, Math.min(end, start + SEARCH_STEP));
        const found = rows.find(({ node }) => node.label.trim().toLowerCase().startsWith(wanted));
        if (found) return found.node;
      }
    }
  }

  #sumsOf(parent: string): Promise<[number, Sum][]> {
    if (!this.#sums.has(parent)) this.#sums.set(parent, this.#records.sums(parent));
    return this.#sums.get(parent)!;
  }

  #bucket(parent: string, bucket: number): Promise<Slot<Data>[]> {
    const key = `${bucket} ${parent}`;
    if (!this.#buckets.has(key)) this.#buckets.set(key, this.#records.bucket(parent, bucket));
    return this.#buckets.get(key)!;
  }
}
