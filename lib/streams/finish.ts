import type { Runtime } from "../context/runtime.ts";

/** Code that ignores its signal must not keep the server from stopping. */
const PATIENCE = 2_000;

/** Has a clean stop wait a little for the last work of a stream. */
export function finish({ background }: Runtime, work: Promise<unknown>): void {
  // It may fail before the background looks at it.
  work.catch(() => {});
  background.run("The end of a stream", () => {
    const { promise: late, resolve } = Promise.withResolvers<void>();
    const timer = setTimeout(resolve, PATIENCE);
    return Promise.race([work, late]).finally(() => clearTimeout(timer));
  });
}
