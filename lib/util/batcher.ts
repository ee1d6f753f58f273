/** How long, in milliseconds, a call waits for the one before it. A database across a network takes longer than this. */
const PATIENCE = 2;

/**
 * Joins calls that arrive while another is under way into one. A call that finds none under way goes at once, so only
 * load makes company.
 */
export class Convoy<In, Out> {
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
    if (this.#items.length > 0 && !this.#fits(this.#items, item)) this.#leave();
    const rider = Promise.withResolvers<Out>();
    this.#waiting.push(rider);
    this.#items.push(item);
    if (this.#underWay === 0) this.#leave();
    else this.#timer ??= setTimeout(() => this.#leave(), PATIENCE);
    return rider.promise;
  }

  async #leave(): Promise<void> {
    const [riders, items] = [this.#waiting, this.#items];
    [this.#waiting, this.#items] = [[], []];
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#underWay++;
    try {
      const results = await this.#send(items);
      riders.forEach(({ resolve }, i) => resolve(results[i]));
    } catch (error) {
      for (const { reject } of riders) reject(error);
    }
    this.#underWay--;
    if (this.#items.length > 0) this.#leave();
  }
}
