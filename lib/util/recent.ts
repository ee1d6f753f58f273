/** Keeps the values that were used last, up to a total weight. */
export class Recent<T> {
  #entries = new Map<string, { value: T; weight: number }>();
  #room: number;

  constructor(room: number) {
    this.#room = room;
  }

  get(key: string): T | undefined {
    const entry = this.#entries.get(key);
    if (!entry) return undefined;
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    return entry.value;
  }

  add(key: string, value: T, weight: number): void {
    if (this.#entries.has(key)) return;
    this.#entries.set(key, { value, weight });
    this.#room -= weight;
    for (const [oldest, entry] of this.#entries) {
      if (this.#room >= 0) return;
      this.#entries.delete(oldest);
      this.#room += entry.weight;
    }
  }
}
