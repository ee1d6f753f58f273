/** One load of a page. The entries that its commands add share it. */
interface Visit {
  /** The page's state, if it has drafts. */
  drafts?: string;
}

export interface HistoryEntry {
  url: string;
  visit: Visit;
}

/** What a browser tab keeps across its pages: its history, and the tab scope. */
export class History {
  token?: string;
  #entries: HistoryEntry[] = [];
  #index = -1;

  get current(): HistoryEntry {
    return this.#entries[this.#index];
  }

  /** A page was loaded. One that has the URL of the page before takes its entry. */
  load(url: URL): void {
    this.#enter({ url: url.href, visit: {} }, url.href === this.current?.url);
  }

  /** A command has changed the URL. */
  move(url: URL, replaces: boolean): void {
    this.#enter({ url: url.href, visit: this.current.visit }, replaces);
  }

  /** Gives nothing at either end. */
  go(steps: number): HistoryEntry | undefined {
    if (!this.#entries[this.#index + steps]) return undefined;
    this.#index += steps;
    return this.current;
  }

  copy(): History {
    const copy = new History();
    copy.token = this.token;
    copy.#entries = structuredClone(this.#entries);
    copy.#index = this.#index;
    return copy;
  }

  #enter(entry: HistoryEntry, replaces: boolean): void {
    if (replaces) this.#entries[this.#index] = entry;
    else this.#entries.splice(++this.#index, Infinity, entry);
  }
}
