import { randomBytes } from "node:crypto";
import type { Context } from "hono";
import { logError } from "../util/log.ts";
import { annotate, traceId } from "../util/spans.ts";
import { ScopeKey } from "./scope.ts";

/** The sender chooses the key, so it may be of any length. */
const MAX_COMMAND_LENGTH = 200;

/** Gives the id of the account that the request is signed in to, for the log. */
export const SIGNED_IN_USER: ScopeKey<() => string | undefined> = new ScopeKey();

const ids = new WeakMap<Context, string>();
const commands = new WeakMap<Context, string>();

/** Names the command or the binding that a request is for, in its trace and in the log if it fails. */
export function noteCommand(c: Context, key: string): void {
  commands.set(c, key = key.slice(0, MAX_COMMAND_LENGTH));
  annotate("command", key);
}

/** What the user can quote to find a failure in the log. Only a request that has failed has one. */
export function requestIdOf(c: Context): string | undefined {
  return ids.get(c);
}

export function logFailure(c: Context, subject: string, error: unknown, status: number): void {
  if (!ids.has(c)) ids.set(c, randomBytes(6).toString("hex"));
  const requestId = ids.get(c)!;
  annotate("request_id", requestId);
  logError(subject, error, {
    requestId,
    method: c.req.method,
    path: c.req.path,
    status,
    command: commands.get(c),
    // Hono reports an error of the outermost middleware once the scope has ended.
    user: SIGNED_IN_USER.find()?.(),
    traceId: traceId(),
  });
}
