/** How long, in milliseconds, a call waits for the one before it. A database across a network takes longer than this. */
const PATIENCE = 2;

/**
 * Joins calls that arrive while another is under way into one. A call that finds none under way goes at once, so calls
 * are joined only under load.
 */
export class Batcher<In, Out> {
  #send: (items: In[]) => Promise<(Out | Promise<Out>)[]>;
  #fits: (items: In[], item: In) => boolean;
  #waiting: PromiseWithResolvers<Out>[] = [];
  #items: In[] = [];
  #underWay = 0;
  #timer?: ReturnType<typeof setTimeout>;

  /** `send` gives a result for each item, in their order. `fits` says whether an item may join those that wait. */
  constructor(send: (items: In[]) => Promise<(Out | Promise<Out>)[]>, fits: (items: In[], item: In) => boolean) {
    this.#send = send;
    this.#fits = fits;
  }

  add(item: In): Promise<Out> {
    if (this.#items.length > 0 && !this.#fits(this.#items, item)) this.#sendWaiting();
    const caller = Promise.withResolvers<Out>();
    this.#waiting.push(caller);
    this.#items.push(item);
    if (this.#underWay === 0) this.#sendWaiting();
    else this.#timer ??= setTimeout(() => this.#sendWaiting(), PATIENCE);
    return caller.promise;
  }

  async #sendWaiting(): Promise<void> {
    const [callers, items] = [this.#waiting, this.#items];
    [this.#waiting, this.#items] = [[], []];
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#underWay++;
    try {
      const results = await this.#send(items);
      callers.forEach(({ resolve }, i) => resolve(results[i]));
    } catch (error) {
      for (const { reject } of callers) reject(error);
    }
    this.#underWay--;
    if (this.#items.length > 0) this.#sendWaiting();
  }
}
