import { HTTPException } from "hono/http-exception";
import type { Runtime } from "../app/runtime.ts";
import { describeBytes } from "../bytes.ts";
import { randomId } from "../digest.ts";
import type { Outcome } from "../protocol/wire.ts";
import { type BlobRef, Blobs } from "./blobs.ts";
import { BTree, openVersion, type Root } from "./btree.ts";
import type { StoredInstance } from "./instances.ts";
import { commit, type Due, FORMAT, keys, readable, type Versioned } from "./kv.ts";

export interface SessionRecord extends Versioned {
  /** Prefixes the session's blobs. An expired session gets a new one, so its old data never comes back. */
  owner: string;
  deadline: number;
  /** The size of its blobs. */
  bytes: number;
  /** The {@link Contents} as JSON, or the blob that holds that. */
  contents: string | { ref: BlobRef };
}

interface Contents {
  instances: [id: string, stored: StoredInstance | BlobRef][];
  stores: [id: string, root: Root | null][];
  deadlines?: [id: string, time: number][];
  receipts: Receipt[];
}

/** The last command applied for a page, and what it told the browser. */
export type Receipt = [page: string, seq: number, outcome?: Outcome];

type Limits = Pick<Runtime, "sessionLifetime" | "maxStoredBytes">;

class QuotaError extends HTTPException {
  constructor(limit: number) {
    super(413, {
      message: `There is no room for this: you can store ${describeBytes(limit)}. Delete something first.`,
    });
  }
}

// A KV value holds 64 KiB, and a character may cost two bytes.
const INLINE_CHARS = 30_000;
const SMALL_INSTANCE_CHARS = 1_000;
const MAX_RECEIPTS = 64;
const MAX_OUTCOMES = 4;
const MAX_RENEWAL_STEP = 60 * 60_000;

/** One reading of a session's record. It is written back whole, under a version check. */
export class Session {
  readonly blobs: Blobs;
  readonly instances: Map<string, StoredInstance> = new Map();
  readonly stores: Map<string, Root | null> = new Map();
  /** When the instances and stores of an id, and of the ids below it, are to be deleted. */
  readonly deadlines: Map<string, number> = new Map();
  /** The first of them as it was read, for which the sweep has a note. */
  #noted = Infinity;
  #receipts: Receipt[] = [];
  #kv: Deno.Kv;
  #owner: string;
  #record?: SessionRecord;
  #versionstamp: string | null;
  /** The instances that were read from blobs of their own. */
  #spilled = new Map<StoredInstance, BlobRef>();

  private constructor(kv: Deno.Kv, entry?: Deno.KvEntryMaybe<SessionRecord>) {
    const record = entry && readable(entry);
    this.#kv = kv;
    this.#record = record && record.deadline > Date.now() ? record : undefined;
    this.#versionstamp = entry?.versionstamp ?? null;
    this.#owner = this.#record?.owner ?? randomId();
    this.blobs = new Blobs(kv, this.#owner);
  }

  /** Reads the session with this digest. Without one, or once it has expired, the session is empty. */
  static async load(kv: Deno.Kv, digest: string | undefined): Promise<Session> {
    const session = new Session(kv, digest ? await kv.get<SessionRecord>(keys.session(digest)) : undefined);
    if (session.#record) await session.#read(session.#record.contents);
    return session;
  }

  receipt(page: string): Receipt | undefined {
    return this.#receipts.find((receipt) => receipt[0] === page);
  }

  addReceipt(receipt: Receipt): void {
    this.#receipts = [receipt, ...this.#receipts.filter(([page]) => page !== receipt[0])]
      .slice(0, MAX_RECEIPTS)
      .map((kept, i) => i < MAX_OUTCOMES ? kept : [kept[0], kept[1]]);
  }

  get exists(): boolean {
    return this.#record !== undefined;
  }

  get bytes(): number {
    return this.#record?.bytes ?? 0;
  }

  /** Whether saving would move the deadline. It slides in steps, so that most requests leave it alone. */
  isDueForRenewal(lifetime: number): boolean {
    if (!this.#record) return true;
    return Math.abs(Date.now() + lifetime - this.#record.deadline) > Math.min(lifetime / 10, MAX_RENEWAL_STEP);
  }

  /** False means that another request wrote the session first, and nothing was stored. */
  async save(digest: string, { sessionLifetime: lifetime, maxStoredBytes }: Limits): Promise<boolean> {
    const owner = this.#owner;
    const operation = this.#kv.atomic();
    let deadline = this.#record?.deadline;
    if (this.isDueForRenewal(lifetime)) {
      if (deadline) operation.delete(keys.due(deadline, owner));
      deadline = Date.now() + lifetime;
      operation.set(keys.due(deadline, owner), { format: FORMAT, owner, session: digest } satisfies Due);
    }
    return await this.#commit(operation, digest, { deadline: deadline!, maxStoredBytes });
  }

  /** Deletes the instances and stores whose time has come, without renewing the session. False as for {@link save}. */
  async dropExpired(digest: string, now: number): Promise<boolean> {
    if (!this.#record || this.#noted > now) return true;
    const tree = new BTree(this.blobs);
    for (const [id, deadline] of this.deadlines) {
      if (deadline > now) continue;
      for (const own of this.#idsBelow(id)) {
        tree.save(await tree.clear(openVersion(this.stores.get(own) ?? undefined)));
        this.stores.delete(own);
        this.instances.delete(own);
      }
    }
    return await this.#commit(this.#kv.atomic(), digest, { deadline: this.#record.deadline, maxStoredBytes: Infinity });
  }

  #idsBelow(id: string): string[] {
    return [...this.stores.keys(), ...this.instances.keys()].filter((own) => `${own}:`.startsWith(`${id}:`));
  }

  async #commit(
    operation: Deno.AtomicOperation,
    digest: string,
    { deadline, maxStoredBytes }: { deadline: number; maxStoredBytes: number },
  ): Promise<boolean> {
    const key = keys.session(digest);
    const owner = this.#owner;
    for (const [id, time] of this.deadlines) {
      if (time === Infinity || this.#idsBelow(id).length === 0) this.deadlines.delete(id);
    }
    const first = Math.min(...this.deadlines.values());
    if (first !== this.#noted) {
      const note: Due = { format: FORMAT, owner, partsOf: digest };
      if (this.#noted < Infinity) operation.delete(keys.due(this.#noted, owner, "parts"));
      if (first < Infinity) operation.set(keys.due(first, owner, "parts"), note);
    }
    const contents = this.#write();
    const bytes = this.bytes + this.blobs.growth;
    // One who is past a limit that was lowered can still delete.
    if (bytes > maxStoredBytes && this.blobs.growth > 0) throw new QuotaError(maxStoredBytes);
    operation.check({ key, versionstamp: this.#versionstamp });
    operation.set(key, { format: FORMAT, owner, deadline, bytes, contents } satisfies SessionRecord);
    await this.blobs.addTo(operation);
    return await commit(operation) !== false;
  }

  async #read(source: SessionRecord["contents"]): Promise<void> {
    const contents: Contents = JSON.parse(typeof source === "string" ? source : await this.blobs.read(source.ref));
    this.#receipts = contents.receipts;
    for (const [id, root] of contents.stores) this.stores.set(id, root);
    for (const [id, time] of contents.deadlines ?? []) this.deadlines.set(id, time);
    this.#noted = Math.min(...this.deadlines.values());
    await Promise.all(contents.instances.map(async ([id, stored]) => {
      if (typeof stored !== "string") return this.instances.set(id, stored);
      const instance: StoredInstance = JSON.parse(await this.blobs.read(stored));
      this.instances.set(id, instance);
      this.#spilled.set(instance, stored);
    }));
  }

  /** Everything stays in the record while it fits. Past that, large instances get a blob each, and then the rest. */
  #write(): SessionRecord["contents"] {
    const kept = new Set(this.instances.values());
    for (const [instance, ref] of this.#spilled) if (!kept.has(instance)) this.blobs.drop(ref);
    if (typeof this.#record?.contents === "object") this.blobs.drop(this.#record.contents.ref);

    const contents: Contents = {
      instances: [...this.instances].map(([id, stored]) => [id, this.#spilled.get(stored) ?? stored]),
      stores: [...this.stores],
      deadlines: this.deadlines.size > 0 ? [...this.deadlines] : undefined,
      receipts: this.#receipts,
    };
    let text = JSON.stringify(contents);
    if (text.length <= INLINE_CHARS) return text;
    for (const entry of contents.instances) {
      const isLarge = typeof entry[1] !== "string" && entry[1][1].length > SMALL_INSTANCE_CHARS;
      if (isLarge) entry[1] = this.blobs.write(JSON.stringify(entry[1]));
    }
    text = JSON.stringify(contents);
    return text.length <= INLINE_CHARS ? text : { ref: this.blobs.write(text) };
  }
}
