import { keys, readable } from "../../kv/kv.ts";
import { normalizeEmail, type Pointer, readAccount, type User, userOf } from "./account.ts";
import { MAX_EMAIL_LENGTH } from "./rules.ts";

/** Which users to list. */
export interface UserRange {
  /** Only those whose email starts with this. */
  prefix?: string;
  /** The `next` of the page before. */
  after?: string;
  /** 50 by default, and at most 500. */
  limit?: number;
}

/** Some users, in the order of their emails. */
export interface UserPage {
  /** This page's users. */
  users: User[];
  /** The `after` of the next page, if there is one. */
  next?: string;
}

const MAX_LIMIT = 500;

export async function readUsers(kv: Deno.Kv, { prefix = "", after = "", limit = 50 }: UserRange): Promise<UserPage> {
  if (!Number.isInteger(limit) || limit < 1 || limit > MAX_LIMIT) {
    throw new RangeError(`Cannot list users: limit is ${limit}. Use a whole number from 1 to ${MAX_LIMIT}.`);
  }
  prefix = normalizeEmail(prefix);
  const start = keys.email((after < prefix ? prefix : `${after}\0`).slice(0, MAX_EMAIL_LENGTH + 1));
  const entries = await Array.fromAsync(kv.list<Pointer>({ prefix: keys.email(), start }, { limit: limit + 1 }));
  const emailOf = ({ key }: Deno.KvEntry<Pointer>): string => key.at(-1) as string;
  const found = entries.filter((entry) => emailOf(entry).startsWith(prefix));
  const accounts = await Promise.all(found.slice(0, limit).map((entry) => readAccount(kv, readable(entry)!.id)));
  return {
    users: accounts.filter((account) => !!account).map(userOf),
    next: found.length > limit ? emailOf(found[limit - 1]) : undefined,
  };
}
