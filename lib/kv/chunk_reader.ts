// Joins the reads that are asked for at one moment into few calls, each of which is a round trip to a remote database.

import { blameDatabase } from "./unreachable.ts";

const KEYS_PER_CALL = 10;
/** 500 chunks are at most 30 MB. */
const KEYS_PER_RANGE = 500;

interface Wish<T> {
  key: Deno.KvKey;
  answer: PromiseWithResolvers<Deno.KvEntryMaybe<T>>;
}

/** Reads keys that end in a batch's name, a number in the batch and a chunk's number. */
export class ChunkReader<T> {
  #kv: Deno.Kv;
  #wishes: Wish<T>[] = [];

  constructor(kv: Deno.Kv) {
    this.#kv = kv;
  }

  get(key: Deno.KvKey): Promise<Deno.KvEntryMaybe<T>> {
    const answer = Promise.withResolvers<Deno.KvEntryMaybe<T>>();
    if (this.#wishes.push({ key, answer }) === 1) queueMicrotask(() => this.#flush());
    return answer.promise;
  }

  #flush(): void {
    const runs = runsOf(this.#wishes.splice(0));
    const single = runs.filter((run) => run.length <= KEYS_PER_CALL).flat();
    // What was written side by side is read several times faster as a range.
    for (const run of runs.filter((run) => run.length > KEYS_PER_CALL)) {
      const range = { start: run[0].key, end: [...run.at(-1)!.key, 0] };
      grant(run, Array.fromAsync(this.#kv.list<T>(range, { batchSize: KEYS_PER_RANGE })));
    }
    for (let i = 0; i < single.length; i += KEYS_PER_CALL) {
      const some = single.slice(i, i + KEYS_PER_CALL);
      grant(some, Promise.try(() => this.#kv.getMany<T[]>(some.map(({ key }) => key))));
    }
  }
}

/** The wishes in order, in groups of neighbours. */
function runsOf<T>(wishes: Wish<T>[]): Wish<T>[][] {
  const numberOf = ({ key }: Wish<T>, at = -2): number => key.at(at) as number;
  const runs: Wish<T>[][] = [];
  for (const batch of Map.groupBy(wishes, ({ key }) => key.at(-3)).values()) {
    batch.sort((a, b) => numberOf(a) - numberOf(b) || numberOf(a, -1) - numberOf(b, -1));
    batch.forEach((wish, i) => {
      if (i === 0 || numberOf(wish) - numberOf(batch[i - 1]) > 2) runs.push([]);
      runs.at(-1)!.push(wish);
    });
  }
  return runs;
}

function grant<T>(wishes: Wish<T>[], entries: Promise<Deno.KvEntryMaybe<T>[]>): void {
  const nameOf = (key: Deno.KvKey): string => key.slice(-3).join(" ");
  entries.catch(blameDatabase).then((entries) => {
    const found = new Map(entries.map((entry) => [nameOf(entry.key), entry]));
    for (const { key, answer } of wishes) {
      answer.resolve(found.get(nameOf(key)) ?? { key, value: null, versionstamp: null });
    }
  }, (error) => wishes.forEach(({ answer }) => answer.reject(error)));
}
