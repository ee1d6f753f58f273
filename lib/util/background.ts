import { logError } from "./log.ts";

/** Work that goes on after a reply. A clean stop waits for it. */
export class Background {
  #running = new Set<Promise<unknown>>();

  /** Starts `work` once the current reply is on its way. `subject` names it in the log if it fails. */
  run(subject: string, work: () => unknown): void {
    const running = new Promise((resolve) => setTimeout(resolve))
      .then(work)
      .catch((error) => logError(`${subject} failed:`, error))
      .finally(() => this.#running.delete(running));
    this.#running.add(running);
  }

  async idle(): Promise<void> {
    while (this.#running.size > 0) await Promise.all(this.#running);
  }
}
