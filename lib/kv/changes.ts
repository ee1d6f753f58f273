/** What a commit is given. An atomic operation of KV is one, and so is a {@link WriteBatch}. */
export interface Changes {
  check(check: Deno.AtomicCheck): this;
  set(key: Deno.KvKey, value: object): this;
  delete(key: Deno.KvKey): this;
}

/** Changes that are only noted, so that they can go into a commit with others', and into another if that fails. */
export class WriteBatch implements Changes {
  readonly checks: Deno.AtomicCheck[] = [];
  /** More than its keys and values take in an operation. */
  bytes = 0;
  #mutations: [key: Deno.KvKey, value?: object][] = [];

  check(check: Deno.AtomicCheck): this {
    this.checks.push(check);
    return this;
  }

  set(key: Deno.KvKey, value: object): this {
    this.#mutations.push([key, value]);
    this.bytes += MUTATION_BYTES + sizeOf(value);
    return this;
  }

  delete(key: Deno.KvKey): this {
    this.#mutations.push([key]);
    this.bytes += MUTATION_BYTES;
    return this;
  }

  addTo(operation: Deno.AtomicOperation): Deno.AtomicOperation {
    operation.check(...this.checks);
    for (const [key, value] of this.#mutations) value ? operation.set(key, value) : operation.delete(key);
    return operation;
  }
}

/** Far more than one of Atoll's keys, so that a limit on bytes also keeps within KV's limits on keys and mutations. */
const MUTATION_BYTES = 2_000;

function sizeOf(value: unknown): number {
  if (typeof value === "string") return 8 + 2 * value.length;
  if (value instanceof Uint8Array) return 16 + value.length;
  if (typeof value !== "object" || !value) return 16;
  let size = 8;
  for (const name in value) size += 8 + name.length + sizeOf(value[name as keyof object]);
  return size;
}
