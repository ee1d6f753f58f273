import type { Context } from "hono";
import { HTTPException } from "hono/http-exception";
import { optionalScope, scope, within } from "../scope.ts";
import { BTree } from "./btree.ts";
import { SessionCookie } from "./cookie.ts";
import { Instances } from "./instances.ts";
import { backOff } from "./kv.ts";
import { PageState } from "./page_state.ts";
import { type InitialEntries, PagedStore } from "./paged_store.ts";
import { type Receipt, Session } from "./session.ts";

const MAX_TRIES = 100;

const cookies = new WeakMap<Context, SessionCookie>();

function sessionCookie(): SessionCookie {
  const { c, runtime } = scope();
  if (!cookies.has(c)) cookies.set(c, new SessionCookie(c, runtime));
  return cookies.get(c)!;
}

/** Everything that one request reads of a visitor's state, and what it has changed of it. */
export class Transaction {
  readonly instances: Instances;
  page: PageState;
  #session: Session;
  #cookie = sessionCookie();
  #stores = new Map<string, PagedStore<unknown>>();
  #hasNewReceipt = false;
  #unsettledDeadlines = new Map<string, number>();
  #hasNewDeadline = false;

  private constructor(session: Session, page: PageState) {
    this.#session = session;
    this.instances = new Instances(session.instances);
    this.page = page;
  }

  static async open(pageToken?: string): Promise<Transaction> {
    const { kv, sealer } = scope().runtime;
    const page = new PageState(sealer, pageToken);
    return new Transaction(await Session.load(kv, sessionCookie().digest), page);
  }

  /** Makes sure that the visitor has a cookie before their first command. Nothing is stored. */
  expectCommands(): void {
    this.#cookie.ensure();
  }

  store(id: string, initial?: InitialEntries): PagedStore<unknown> {
    if (!this.#stores.has(id)) {
      const root = this.#session.stores.get(id);
      const assertWritable = (): void => assertInHandler(`change store "${id}"`);
      this.#stores.set(id, new PagedStore(id, new BTree(this.#session.blobs), { root, initial, assertWritable }));
    }
    return this.#stores.get(id)!;
  }

  /** The stores that the session has, and those that this request has opened. */
  get storeIds(): string[] {
    return [...new Set([...this.#session.stores.keys(), ...this.#stores.keys()])];
  }

  get storedBytes(): number {
    return this.#session.bytes;
  }

  setDeadline(id: string, time: number): void {
    this.#unsettledDeadlines.set(id, time);
  }

  receipt(page: string): Receipt | undefined {
    return this.#session.receipt(page);
  }

  addReceipt(receipt: Receipt): void {
    this.#session.addReceipt(receipt);
    this.#hasNewReceipt = true;
  }

  /** Takes over what a handler did, for the commit. */
  async settle(): Promise<void> {
    this.instances.settle();
    this.page.instances.settle();
    for (const store of this.#stores.values()) await store.settle();
    for (const [id, time] of this.#unsettledDeadlines) {
      this.#session.deadlines.set(id, time);
      this.#hasNewDeadline = true;
    }
    this.#unsettledDeadlines.clear();
  }

  /** Forgets what a handler did. The objects that it held are dead afterwards, so the page must render again. */
  rollBack(): void {
    for (const part of [this.instances, this.page.instances, ...this.#stores.values()]) part.rollBack();
    this.#unsettledDeadlines.clear();
  }

  assertUnchanged(): void {
    this.instances.assertUnchanged();
    this.page.instances.assertUnchanged();
  }

  /** Whether there is something to write to KV. */
  get changed(): boolean {
    return this.#hasNewReceipt || this.#hasNewDeadline || this.instances.changed ||
      this.#stores.values().some((store) => store.changed);
  }

  /** Writes what was settled. False means that another server wrote first, and nothing was stored. */
  async commit(): Promise<boolean> {
    const session = this.#session;
    const { runtime } = scope();
    const renews = session.isDueForRenewal(runtime.sessionLifetime);
    const changed = this.changed;
    if (!changed && !(renews && session.exists)) return true;

    for (const [id, store] of this.#stores) {
      if (!store.changed) continue;
      const root = store.save();
      if (root !== undefined) session.stores.set(id, root);
      else session.stores.delete(id);
    }
    const saved = await session.save(this.#cookie.ensure(), runtime);
    if (saved && renews) this.#cookie.renew();
    // A lost renewal needs no second try: whoever wrote first has renewed.
    return saved || !changed;
  }
}

/** Runs `fn` on the session's state and commits. If another server wrote meanwhile, it runs again on the new state. */
export function transact<T>(fn: (transaction: Transaction) => Promise<T>, pageToken?: string): Promise<T> {
  return scope().runtime.sessionQueue.run(sessionCookie().ensure(), async () => {
    for (let tries = 1; tries <= MAX_TRIES; tries++) {
      const transaction = await Transaction.open(pageToken);
      const result = await within({ transaction }, () => fn(transaction));
      if (await transaction.commit()) return result;
      await backOff(tries);
    }
    throw new HTTPException(409, { message: "Too many changes arrived at once, so this one was not saved." });
  });
}

/** The transaction that `caller`, a public function, reads from. */
export function currentTransaction(caller: string): Transaction {
  const { transaction } = scope(caller);
  if (transaction) return transaction;
  throw new Error(`Cannot use ${caller} here: the session is not loaded. Outside a page, wrap it in withState().`);
}

export function assertInHandler(action: string): void {
  if (!optionalScope()?.effects) throw new Error(`Cannot ${action} outside a handler. Do it in a command's handler.`);
}
