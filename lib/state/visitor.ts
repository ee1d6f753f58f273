import type { Context } from "hono";
import { HTTPException } from "hono/http-exception";
import { notice } from "../context/notices.ts";
import { SIGNED_IN_USER } from "../context/request_log.ts";
import { freshMemory } from "../context/request_memory.ts";
import { IN_BACKGROUND, ScopeKey, startScope } from "../context/scope.ts";
import { keys, readable, type Versioned } from "../kv/kv.ts";
import type { Step } from "../kv/steps.ts";
import type { SpaceValue } from "./bucket_record.ts";
import { type Identity, sendTicket, Ticket } from "./cookie.ts";
import { liveSession, type SessionRecord } from "./session.ts";
import type { Storage } from "./storage.ts";

/** What the core knows of an account's record. `lib/features/auth` keeps the rest of it. */
export interface AccountSessions extends Versioned {
  /** The sessions that are signed in, each until it `expires` however much it is used. */
  sessions: { digest: string; expires: number }[];
}

/** The records of a visitor, from one round trip. */
export interface Reading {
  session?: Deno.KvEntryMaybe<SessionRecord>;
  /** The account's state, if the visitor is signed in. */
  user?: Deno.KvEntryMaybe<SpaceValue>;
}

/** Whoever made one request. They get a cookie once a page has something to offer. */
export class Visitor {
  /** The account that the last reading found them signed in to. */
  account?: AccountSessions;
  /** Whether their session has been read, so that the response may be about them. */
  isKnown = false;
  /** Whether the code runs on their behalf, with no request of theirs. */
  readonly isAbsent: boolean = false;
  /** A condition of every commit. */
  readonly fence?: Step;
  #c: Context;
  #runtime: Storage;
  #ticket: Ticket | undefined;
  /** A reading that the guards have used, and the session's queue as it stood before that. */
  #early?: { reading: Reading; stamp: number };

  constructor(c: Context, runtime: Storage) {
    this.#c = c;
    this.#runtime = runtime;
    this.#ticket = Ticket.read(c, runtime);
  }

  get ticket(): Ticket | undefined {
    return this.#ticket;
  }

  get identity(): Identity | undefined {
    const { digest, user } = this.ensureTicket();
    return { digest, user };
  }

  /** What their commands queue by. The sessions of one account share its state, and so a queue. */
  get queueKey(): string {
    const { user, digest } = this.ensureTicket();
    return user ?? digest;
  }

  ensureTicket(): Ticket {
    if (!this.#ticket) this.give(Ticket.make());
    return this.#ticket!;
  }

  give(ticket: Ticket | undefined): void {
    if (ticket?.user !== this.#ticket?.user) this.account = undefined;
    sendTicket(this.#c, this.#runtime, this.#ticket = ticket);
  }

  /** Finds out whether they are signed in. The page or the command that follows uses the same reading. */
  async identify(): Promise<void> {
    if (!this.#ticket?.user) return;
    const stamp = this.#runtime.sessionQueue.stamp(this.queueKey);
    const reading = await this.read();
    if (this.account) this.#early = { reading, stamp };
  }

  async read(): Promise<Reading> {
    const { records, sessionQueue } = this.#runtime;
    const [ticket, early] = [this.#ticket, this.#early];
    this.#early = undefined;
    this.isKnown = true;
    if (early && early.stamp === sessionQueue.stamp(this.queueKey)) return early.reading;
    if (!ticket) return {};
    if (!ticket.user) return { session: (await records.read<[SessionRecord]>([keys.session(ticket.digest)]))[0] };

    const [session, account, user] = await records.read<[SessionRecord, AccountSessions, SpaceValue]>(
      [keys.session(ticket.digest), keys.account(ticket.user), keys.user(ticket.user)],
    );
    const record = readable(account);
    const isListed = record?.sessions.some(({ digest, expires }) => digest === ticket.digest && expires > Date.now());
    if (isListed && liveSession(session)) {
      this.account = record;
      return { session, user };
    }
    // The guards have let this request through as a user's, so it must not go on as a guest's.
    if (this.account) throw new HTTPException(401, { message: notice("signedOut") });
    // The cookie is not deleted: this request may have crossed the one that signed them in anew.
    this.#ticket = undefined;
    return {};
  }
}

export const VISITOR: ScopeKey<Visitor> = new ScopeKey();

/** Runs `fn` as a new request of this visitor's, with nothing remembered by `load` or `once`. */
export function startVisit<T>(storage: Storage, c: Context, visitor: Visitor, fn: () => T): T {
  const own = [
    VISITOR.is(visitor),
    SIGNED_IN_USER.is(() => visitor.account && visitor.ticket?.user),
    IN_BACKGROUND.is(visitor.isAbsent || undefined),
  ];
  return startScope(storage, c, [...own, ...freshMemory()], fn);
}
