// A line that names the format, then each entry behind its length, then a length of zero and the SHA-256 of all before.
// An entry is in V8's serialization, which KV itself uses and which later versions of V8 go on reading.

import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import type { FileHandle } from "node:fs/promises";
import { Deserializer, Serializer } from "node:v8";

export type Entry = Pick<Deno.KvEntry<unknown>, "key" | "value">;

/** What the person who runs the task can put right. It is shown without a stack. */
export class BackupError extends Error {}

const VERSION = 1;
const HEADER = `Atoll backup ${VERSION}\n`;
const LENGTH_BYTES = 4;
const HASH_BYTES = 32;
/** Well above KV's largest key and value. */
const MAX_ENTRY_BYTES = 200_000;
const PIECE_BYTES = 2 ** 20;

/** Gives the number of entries. */
export async function writeEntries(file: FileHandle, entries: AsyncIterable<Entry>): Promise<number> {
  const hash = createHash("sha256");
  let waiting: Uint8Array[] = [Buffer.from(HEADER)];
  let [count, size] = [0, 0];
  async function flush(): Promise<void> {
    const piece = Buffer.concat(waiting);
    [waiting, size] = [[], 0];
    hash.update(piece);
    await file.writeFile(piece);
  }
  for await (const { key, value } of entries) {
    const bytes = serialize(value instanceof Deno.KvU64 ? [key, value.value, "u64"] : [key, value]);
    const length = Buffer.alloc(LENGTH_BYTES);
    length.writeUInt32BE(bytes.length);
    waiting.push(length, bytes);
    count++;
    if ((size += bytes.length) > PIECE_BYTES) await flush();
  }
  waiting.push(Buffer.alloc(LENGTH_BYTES));
  await flush();
  await file.writeFile(hash.digest());
  await file.sync();
  return count;
}

/** Throws unless the file is a whole backup. None of it is decoded before that is known. */
export async function verify(file: FileHandle): Promise<void> {
  for await (const _ of frames(file));
}

/** The entries of a verified file, each with about the bytes that it takes. */
export async function* readEntries(file: FileHandle): AsyncGenerator<Entry & { size: number }> {
  for await (const bytes of frames(file)) {
    const reader = new Deserializer(bytes);
    reader.readHeader();
    const [key, value, type] = reader.readValue();
    yield { key, value: type === "u64" ? new Deno.KvU64(value) : value, size: bytes.length };
  }
}

/** `v8.serialize` would bring typed arrays back as views of the file's buffer, and KV would store all of that. */
export function serialize(value: unknown): Uint8Array {
  const writer = new Serializer();
  writer.writeHeader();
  writer.writeValue(value);
  return writer.releaseBuffer();
}

async function* frames(file: FileHandle): AsyncGenerator<Uint8Array> {
  const hash = createHash("sha256");
  let buffered = Buffer.alloc(0);
  let position = 0;
  /** Gives fewer bytes only at the end of the file. */
  async function takeUpTo(length: number): Promise<Buffer> {
    while (buffered.length < length) {
      const { buffer, bytesRead } = await file.read(Buffer.alloc(PIECE_BYTES), 0, PIECE_BYTES, position);
      if (bytesRead === 0) break;
      position += bytesRead;
      buffered = Buffer.concat([buffered, buffer.subarray(0, bytesRead)]);
    }
    const taken = buffered.subarray(0, length);
    buffered = buffered.subarray(length);
    return taken;
  }
  async function take(length: number): Promise<Buffer> {
    const taken = length <= MAX_ENTRY_BYTES && await takeUpTo(length);
    if (!taken || taken.length < length) damaged();
    hash.update(taken);
    return taken;
  }

  const header = await takeUpTo(HEADER.length);
  assertHeader(header.toString());
  hash.update(header);
  for (let length; (length = (await take(LENGTH_BYTES)).readUInt32BE()) > 0;) yield await take(length);
  if (!(await takeUpTo(HASH_BYTES + 1)).equals(hash.digest())) damaged();
}

function assertHeader(header: string): void {
  if (header === HEADER) return;
  const version = /^Atoll backup (\d+)/.exec(header)?.[1];
  if (!version) throw new BackupError(`it is not a file that "deno task backup" wrote. If it is compressed, unpack it`);
  if (version === String(VERSION)) damaged();
  throw new BackupError(`it has format ${version}, and this release reads format ${VERSION}. Upgrade Atoll`);
}

function damaged(): never {
  throw new BackupError("it is cut short or damaged. Use another copy");
}
