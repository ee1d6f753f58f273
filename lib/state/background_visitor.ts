import { Context } from "hono";
import { keys, readable } from "../kv/kv.ts";
import type { Step } from "../kv/steps.ts";
import { randomId } from "../util/digest.ts";
import type { SpaceValue } from "./bucket_record.ts";
import { type Identity, Ticket } from "./cookie.ts";
import type { SessionRecord } from "./session.ts";
import type { Storage } from "./storage.ts";
import { type AccountSessions, type Reading, startVisit, Visitor } from "./visitor.ts";

interface Behalf {
  /** Without one, only shared state can be changed. */
  identity?: Identity;
  fence?: Step;
}

/** Runs `fn` with no request, on behalf of a visitor who may have left. */
export async function runDetached<T>(runtime: Storage, behalf: Behalf, fn: () => T | Promise<T>): Promise<T> {
  const c = new Context(new Request("http://localhost/"));
  const visitor = new Absentee(c, runtime, behalf);
  return await startVisit(runtime, c, visitor, async () => {
    await visitor.identify();
    await runtime.translator?.prepare();
    return await fn();
  });
}

/** Their account's state stays open to them after they have signed out. An ended session is not made anew. */
class Absentee extends Visitor {
  override readonly isAbsent = true;
  override readonly fence?: Step;
  #kv: Deno.Kv;
  #identity?: Identity;
  #ticket: Ticket;

  constructor(c: Context, runtime: Storage, { identity, fence }: Behalf) {
    super(c, runtime);
    this.fence = fence;
    this.#kv = runtime.kv;
    this.#identity = identity;
    this.#ticket = Ticket.recall(identity ?? { digest: randomId() });
  }

  override get ticket(): Ticket {
    return this.#ticket;
  }

  override get identity(): Identity | undefined {
    return this.#identity;
  }

  override ensureTicket(): Ticket {
    return this.#ticket;
  }

  override give(): void {}

  override async identify(): Promise<void> {
    if (this.#identity?.user) await this.read();
  }

  override async read(): Promise<Reading> {
    const { digest, user: id } = this.#identity ?? {};
    if (!digest) return {};
    if (!id) return { session: await this.#kv.get<SessionRecord>(keys.session(digest)) };
    const [session, account, user] = await this.#kv.getMany<[SessionRecord, AccountSessions, SpaceValue]>(
      [keys.session(digest), keys.account(id), keys.user(id)],
    );
    this.account = readable(account);
    return this.account ? { session, user } : {};
  }
}
