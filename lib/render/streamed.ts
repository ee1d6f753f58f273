// A streamed page is one render whose HTML changes as its slow parts end. What may change stands in a slot.

import { MARK } from "./placeholders.ts";

const SLOT = new RegExp(`<!--${MARK}:slot:(\\d+)-->`, "g");

export interface Slot {
  readonly mark: string;
  html: string;
}

/** The parts of a render that the page does not wait for. */
export class StreamedParts {
  /** Whether a region has asked not to be waited for. */
  isUsed = false;
  /** Whether the page's first bytes have gone, and with them the chance of another status. */
  isSent = false;
  /** What a part threw that ends the whole page. */
  failure?: { error: unknown };
  #slots: Slot[] = [];
  #pending = new Set<Promise<void>>();
  #hasNews = false;

  slot(html: string): Slot {
    const slot = { mark: `<!--${MARK}:slot:${this.#slots.length}-->`, html };
    this.#slots.push(slot);
    return slot;
  }

  /** Some HTML with what its slots hold now. */
  fill(html: string): string {
    return this.#slots.length > 0 ? html.replace(SLOT, (_, i) => this.fill(this.#slots[i].html)) : html;
  }

  /** `work` writes to slots. */
  add(work: Promise<unknown>): void {
    this.isUsed = true;
    const pending = work.catch((error) => this.failure ??= { error }).then(() => {
      this.#pending.delete(pending);
      this.#hasNews = true;
    });
    this.#pending.add(pending);
  }

  get isOver(): boolean {
    return this.#pending.size === 0 && !this.#hasNews;
  }

  /** Waits until a part has ended that nobody was told of. */
  async news(): Promise<void> {
    if (!this.#hasNews) await Promise.race(this.#pending);
    await this.gather();
  }

  /** Lets the parts end that wait for nothing slow, so that they need no piece of their own. */
  async gather(): Promise<void> {
    if (this.#pending.size > 0) await new Promise((resolve) => setTimeout(resolve));
    this.#hasNews = false;
  }
}
