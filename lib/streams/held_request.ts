import { HTTPException } from "hono/http-exception";
import type { ComponentChildren } from "preact";
import { logError } from "../log.ts";
import { renderPage } from "../render/page.ts";
import { type Scope, scope, startScope, within } from "../scope.ts";
import { Transaction } from "../state/transaction.ts";

/** A request whose code goes on after its headers were sent. */
export class HeldRequest {
  #request: Pick<Scope, "runtime" | "c" | "visitor">;
  #url: URL;

  constructor(caller: string) {
    const { runtime, c, visitor, registry, effects } = scope(caller);
    if (registry || effects) throw new Error(`Cannot use ${caller} here. Return it from a route's handler.`);
    this.#request = { runtime, c, visitor };
    this.#url = new URL(c.req.url);
    // A cookie cannot follow later.
    visitor.ensureTicket();
    // A commit that renews the session sets its cookie, and Hono throws if the body is being read by then.
    const { header } = c;
    const unlessSent: typeof header = (...parts: Parameters<typeof header>) => {
      if (!c.finalized || !(c.res.bodyUsed || c.res.body?.locked)) header(...parts);
    };
    Object.defineProperty(c, "header", { value: unlessSent, configurable: true });
  }

  /** Uses up the reading that the guards made, which a later `withState` would otherwise take for the present. */
  async begin(): Promise<void> {
    const { visitor } = this.#request;
    if (visitor.account) await visitor.read();
  }

  /** Runs `fn` as part of the request, with nothing remembered by `load` or `once`. */
  run<T>(fn: () => T): T {
    return startScope(this.#request, fn);
  }

  /** The HTML of a fragment, from the state as it is now. */
  render(content: ComponentChildren): Promise<string> {
    return this.run(async () => {
      const transaction = await Transaction.open();
      const page = await within({ transaction }, () => renderPage(content, { url: this.#url, fragment: true }));
      if (page.registry.isInteractive) {
        throw new Error(
          "Cannot stream a command or a bound field: no page would offer it. Put it on the page, or use hx-post.",
        );
      }
      if (this.#request.runtime.isDev) transaction.assertUnchanged();
      await transaction.commit();
      return page.html();
    });
  }

  /** Logs an error, unless it only says that the stream or the sign-in has ended. */
  report(error: unknown, ended: AbortSignal): void {
    if (ended.aborted && (error as Error | undefined)?.name === "AbortError") return;
    if (error instanceof HTTPException && error.status === 401) return;
    logError(`The stream of ${this.#url.pathname} failed:`, error);
  }
}
