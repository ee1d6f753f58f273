const SLOTS = 4096;

/** Runs the tasks of one key one after another. It holds nothing for a key that is idle. */
export class KeyedQueue {
  #tails = new Map<string, Promise<void>>();
  /** Counts finished tasks. Keys share the counters, so that this takes no more memory with more keys. */
  #finished = new Uint32Array(SLOTS);

  /** A number that stays the same only while no task of the key finishes. Keys must start with random characters. */
  stamp(key: string): number {
    return this.#finished[slotOf(key)];
  }

  async run<T>(key: string, task: () => Promise<T>): Promise<T> {
    const before = this.#tails.get(key);
    const { promise, resolve } = Promise.withResolvers<void>();
    this.#tails.set(key, promise);
    try {
      if (before) await before;
      return await task();
    } finally {
      if (this.#tails.get(key) === promise) this.#tails.delete(key);
      this.#finished[slotOf(key)]++;
      resolve();
    }
  }
}

function slotOf(key: string): number {
  return (key.charCodeAt(0) * 1021 + key.charCodeAt(1) * 67 + key.charCodeAt(2)) % SLOTS;
}
