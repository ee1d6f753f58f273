import type { Changes } from "../kv/changes.ts";
import { FORMAT, readable, type Versioned } from "../kv/kv.ts";
import { emptySpace, Space, type StoredSpace } from "./bucket.ts";

export interface SpaceValue extends Versioned {
  space: StoredSpace;
}

/** One reading of a record that is nothing but a space, and has no deadline: a user's, or a shared state's. */
export class SpaceRecord {
  space: Space;
  #entry: Deno.KvEntryMaybe<SpaceValue>;

  private constructor(space: Space, entry: Deno.KvEntryMaybe<SpaceValue>) {
    this.space = space;
    this.#entry = entry;
  }

  static async open(kv: Deno.Kv, entry: Deno.KvEntryMaybe<SpaceValue>): Promise<SpaceRecord> {
    return new SpaceRecord(await Space.open(kv, readable(entry)?.space ?? emptySpace()), entry);
  }

  /** Puts another space in the place of this one, which has no work. Its preferences stay. */
  replace(space: Space): void {
    for (const [id, stored] of this.space.instances.stored) space.instances.stored.set(id, stored);
    space.instances.changed = true;
    if (this.space.isFollowed) space.markFollowed();
    this.space = space;
  }

  async save(operation: Changes, maxBytes: number): Promise<void> {
    if (!this.space.changed) return;
    const { key } = this.#entry;
    const value: SpaceValue = { format: FORMAT, space: await this.space.save(operation, { key, maxBytes }) };
    this.check(operation);
    if (value.space.contents || value.space.isFollowed) operation.set(key, value);
    else operation.delete(key);
  }

  async isCurrent(kv: Deno.Kv): Promise<boolean> {
    return (await kv.get(this.#entry.key)).versionstamp === this.#entry.versionstamp;
  }

  check(operation: Changes): void {
    operation.check(this.#entry);
  }
}
