const SLOTS = 4096;

/** Gives those who ask for a key their turns, first come first served. It holds nothing for a key that is idle. */
export class KeyedQueue {
  #tails = new Map<string, Promise<void>>();
  /** Counts finished turns. Keys share the counters, so that this takes no more memory with more keys. */
  #finished = new Uint32Array(SLOTS);

  /** A number that stays the same only while no turn of the key finishes. Keys must start with random characters. */
  stamp(key: string): number {
    return this.#finished[slotOf(key)];
  }

  isBusy(key: string): boolean {
    return this.#tails.has(key);
  }

  /** Waits for a turn, and gives the function that ends it. */
  async take(key: string): Promise<() => void> {
    const before = this.#tails.get(key);
    const { promise, resolve } = Promise.withResolvers<void>();
    this.#tails.set(key, promise);
    if (before) await before;
    return () => {
      if (this.#tails.get(key) === promise) this.#tails.delete(key);
      this.#finished[slotOf(key)]++;
      resolve();
    };
  }

  async run<T>(key: string, task: () => Promise<T>): Promise<T> {
    const end = await this.take(key);
    try {
      return await task();
    } finally {
      end();
    }
  }
}

function slotOf(key: string): number {
  return (key.charCodeAt(0) * 1021 + key.charCodeAt(1) * 67 + key.charCodeAt(2)) % SLOTS;
}
