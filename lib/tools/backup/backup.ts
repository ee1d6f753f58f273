// `deno task backup` and `deno task restore`.

import { type FileHandle, open } from "node:fs/promises";
import { resolve } from "node:path";
import { openKv, readSettings } from "../../app/settings.ts";
import { commit, keys } from "../../kv/kv.ts";
import { redact } from "../../util/log.ts";
import { entriesToKeep, isOfKind, isTransient } from "./backup_entries.ts";
import { BackupError, readEntries, serialize, verify, writeEntries } from "./backup_file.ts";

const USAGE = `Usage:
  deno task backup FILE    Writes all data to a new file. The app may be running.
  deno task restore FILE   Fills an empty database from such a file.

The database is that of ATOLL_KV, or else the app's own file.`;

// KV takes 800 KiB, 1,000 mutations or 80 KiB of keys an operation.
const OPERATION_BYTES = 500_000;
const OPERATION_KEY_BYTES = 60_000;
const OPERATION_ENTRIES = 500;

/** Runs a task in an app's folder, and gives its exit code. */
export async function backupTask(root: string, [verb, ...args]: string[]): Promise<number> {
  if (args.includes("--help")) {
    console.log(USAGE);
    return 0;
  }
  if (args.length !== 1 || args[0].startsWith("-")) {
    console.error(USAGE);
    return 2;
  }
  // `deno task` moves to the app's folder, but a path means what it meant in the shell.
  const path = resolve(Deno.env.get("INIT_CWD") ?? root, args[0]);
  using kv = await openKv(readSettings({ root }));
  try {
    if (verb === "backup") console.log(`Wrote ${await backUp(kv, path)} entries to ${path}.`);
    else console.log(`Restored ${await restore(kv, path)} entries from ${path}.`);
    return 0;
  } catch (error) {
    if (!(error instanceof BackupError)) throw error;
    console.error(`Cannot ${verb === "backup" ? "back up to" : "restore"} ${path}: ${error.message}.`);
    return 1;
  }
}

/** Gives the number of entries. A backup that fails leaves no file. */
export async function backUp(kv: Deno.Kv, path: string): Promise<number> {
  const file = await openFile(path, "wx");
  try {
    const count = await writeEntries(file, entriesToKeep(kv)).finally(() => file.close());
    if (count === 0) throw new BackupError("the database is empty. Check that ATOLL_KV names the right one");
    return count;
  } catch (error) {
    await Deno.remove(path);
    throw error;
  }
}

export async function restore(kv: Deno.Kv, path: string): Promise<number> {
  const file = await openFile(path, "r");
  try {
    if (!(await file.stat()).isFile()) throw new BackupError("it is not a file. Name the backup itself");
    await verify(file);
    await assertEmpty(kv);
    return await fill(kv, file).catch((error) => {
      throw new BackupError(redact(`it stopped midway (${error}). Start again with a new, empty database`));
    });
  } finally {
    await file.close();
  }
}

/** A server that has only started has stored a secret and no data. */
async function assertEmpty(kv: Deno.Kv): Promise<void> {
  for await (const { key } of kv.list({ prefix: [] })) {
    if (isTransient(key) || isOfKind(key, keys.secret)) continue;
    throw new BackupError("the database already holds data. Set ATOLL_KV to a new, empty one");
  }
}

async function fill(kv: Deno.Kv, file: FileHandle): Promise<number> {
  let operation = kv.atomic();
  let [count, bytes, keyBytes] = [0, 0, 0];
  for await (const { key, value, size } of readEntries(file)) {
    operation.set(key, value);
    bytes += size;
    // KV's own encoding of a key takes up to twice as much.
    keyBytes += 2 * serialize(key).length;
    if (++count % OPERATION_ENTRIES === 0 || bytes > OPERATION_BYTES || keyBytes > OPERATION_KEY_BYTES) {
      await commit(operation);
      [operation, bytes, keyBytes] = [kv.atomic(), 0, 0];
    }
  }
  await commit(operation);
  return count;
}

async function openFile(path: string, flags: "r" | "wx"): Promise<FileHandle> {
  try {
    // It holds every user's data.
    return await open(path, flags, 0o600);
  } catch (error) {
    const { code, message } = error as Error & { code?: string };
    if (code === "EEXIST") throw new BackupError("that file exists. Choose a new name");
    if (code === "ENOENT") {
      throw new BackupError(`there is no such ${flags === "r" ? "file" : "folder"}. Check the path`);
    }
    throw new BackupError(`it did not open (${message})`);
  }
}
