import type { Context, Next } from "hono";
import { STORAGE } from "../../state/storage.ts";
import { VISITOR } from "../../state/visitor.ts";
import { type Account, readAccount, topicOf } from "./account.ts";
import { currentAccount } from "./sessions.ts";

/** The longest that `setTimeout` waits. */
const MAX_DELAY = 2 ** 31 - 1;

/** Ends a user's event stream when they are signed out or their roles change, so that it must pass the guards again. */
export async function endStreamsWithSession(c: Context, next: Next): Promise<void> {
  await next();
  const { body, headers } = c.res;
  if (!body || !currentAccount() || !headers.get("Content-Type")?.startsWith("text/event-stream")) return;
  const ended = new AbortController();
  const { readable, writable } = new TransformStream({
    start: (stream) => whenRevoked(() => stream.terminate(), ended.signal),
  });
  body.pipeTo(writable).catch(() => {}).finally(() => ended.abort());
  c.res = new Response(readable, c.res);
}

/** Calls `revoke` once this request's sign-in has ended or its roles have changed, unless `until` aborts first. */
export async function whenRevoked(revoke: () => void, until: AbortSignal): Promise<void> {
  const { kv, signals, background } = STORAGE.get();
  const { cookie } = VISITOR.get();
  const account = currentAccount();
  if (!account) return;
  const sessionIn = (account?: Account) => account?.sessions.find(({ digest }) => digest === cookie!.digest);
  function end(): void {
    if (!until.aborted) revoke();
  }
  async function check(): Promise<void> {
    const now = await readAccount(kv, account!.id).catch(() => undefined);
    if (!sessionIn(now) || `${now!.roles}` !== `${account!.roles}`) end();
  }
  const timer = setTimeout(end, Math.min(MAX_DELAY, (sessionIn(account)?.expires ?? 0) - Date.now()));
  until.addEventListener("abort", () => clearTimeout(timer));
  await signals.listen([topicOf(account.id)], () => background.run("The check of a stream's session", check), until);
  await check();
}
