import type { Context } from "hono";
import { HTTPException } from "hono/http-exception";
import type { ComponentChildren } from "preact";
import { IN_HANDLER, scope, within } from "../context/scope.ts";
import { renderPage } from "../page/page.ts";
import { RENDERING } from "../render/rendering.ts";
import { STORAGE, type Storage } from "../state/storage.ts";
import { TRANSACTION, Transaction } from "../state/transaction.ts";
import { startVisit, VISITOR, type Visitor } from "../state/visitor.ts";
import { logError } from "../util/log.ts";

/** A request whose code goes on after its headers were sent. */
export class HeldRequest {
  #storage: Storage;
  #c: Context;
  #visitor: Visitor;
  #url: URL;

  constructor(caller: string) {
    const { c } = scope(caller);
    if (RENDERING.find() || IN_HANDLER.find()) {
      throw new Error(`Cannot use ${caller} here. Return it from a route's handler.`);
    }
    this.#storage = STORAGE.get();
    this.#c = c;
    this.#visitor = VISITOR.get();
    this.#url = new URL(c.req.url);
    // A cookie cannot follow later.
    this.#visitor.ensureCookie();
    // A commit that renews the session sets its cookie, and Hono throws if the body is being read by then.
    const { header } = c;
    const unlessSent: typeof header = (...parts: Parameters<typeof header>) => {
      if (!c.finalized || !(c.res.bodyUsed || c.res.body?.locked)) header(...parts);
    };
    Object.defineProperty(c, "header", { value: unlessSent, configurable: true });
  }

  /** Uses up the reading that the guards made, which a later `withState` would otherwise take for the present. */
  async begin(): Promise<void> {
    if (this.#visitor.account) await this.#visitor.read();
  }

  /** Runs `fn` as part of the request, with nothing remembered by `load` or `once`. */
  run<T>(fn: () => T): T {
    return startVisit(this.#storage, this.#c, this.#visitor, fn);
  }

  /** The HTML of a fragment, from the state as it is now. */
  render(content: ComponentChildren): Promise<string> {
    return this.run(async () => {
      const transaction = await Transaction.open();
      const page = await within(
        [TRANSACTION.is(transaction)],
        () => renderPage(content, { url: this.#url, fragment: true }),
      );
      if (page.registry.isInteractive) {
        throw new Error(
          "Cannot stream a command or a bound field: no page would offer it. Put it on the page, or use hx-post.",
        );
      }
      if (this.#storage.isDev) transaction.assertUnchanged();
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
