// Siblings are sorted by a number, so that an insertion need not move the ones after it.

import { BUCKET, bucketOf, type Entry, type TreeRecords } from "./tree_records.ts";

const MIN_GAP = 2 ** -20;
/** A bucket is read whole, so it must stay small. */
const MAX_IN_BUCKET = 4 * BUCKET;

/** Puts entries among a parent's children. An index past the end means last. */
export async function insert<Data>(
  records: TreeRecords<Data>,
  { parent, index }: { parent: string; index: number },
  entries: Entry<Data>[],
): Promise<void> {
  const spaced = (entries: Entry<Data>[], first: number, gap: number) =>
    entries.map((entry, i) => ({ parent, order: first + i * gap, entry }));

  index = Math.min(index, await records.count(parent));
  const neighbours = await records.children(parent, { offset: Math.max(0, index - 1), limit: 2 });
  const [previous, next] = index === 0 ? [undefined, neighbours[0]] : neighbours;
  if (!previous || !next) {
    const first = previous ? Math.floor(previous.order) + 1 : next ? Math.floor(next.order) - entries.length : 0;
    return await records.splice(parent, [], spaced(entries, first, 1));
  }

  const bucket = bucketOf(previous.order);
  const near = await records.bucket(parent, bucket);
  const last = Math.min(next.order, (bucket + 1) * BUCKET);
  const gap = (last - previous.order) / (entries.length + 1);
  const fits = near.length + entries.length <= MAX_IN_BUCKET;
  if (fits && gap >= MIN_GAP) return await records.splice(parent, [], spaced(entries, previous.order + gap, gap));

  const old = fits ? near : await records.children(parent);
  const all = old.flatMap(({ order, entry }) => order === previous.order ? [entry, ...entries] : [entry]);
  await records.splice(parent, old, fits ? spaced(all, bucket * BUCKET, BUCKET / all.length) : spaced(all, 0, 1));
}
