// What a user may do with their own account.

import { keys } from "../../kv/kv.ts";
import { liveSession, type SessionRecord } from "../../state/session.ts";
import { STORAGE } from "../../state/storage.ts";
import { VISITOR } from "../../state/visitor.ts";
import { digest as digestOf } from "../../util/digest.ts";
import type { Account, SignedInSession } from "./account.ts";
import { changeAccount } from "./changes.ts";
import { signIn } from "./sessions.ts";

/** For how long signing in stands in for a password that an account does not have. */
const RECENT = 10 * 60_000;

export function isThisSession({ digest }: Pick<SignedInSession, "digest">): boolean {
  return digest === VISITOR.get().cookie?.digest;
}

/** Names a session in a page. The key of its record stays on the server. */
export function handleOf(session: SignedInSession): string {
  return digestOf(`handle of ${session.digest}`);
}

/** Whether this session began minutes ago. A sign-in elsewhere says nothing of who sits at this browser. */
export function hasJustSignedIn({ sessions }: Account): boolean {
  return sessions.some((session) => isThisSession(session) && Date.now() - session.startedAt.getTime() < RECENT);
}

/** An account also lists sessions that have run out since it last signed in. */
export async function liveSessions({ sessions }: Account): Promise<SignedInSession[]> {
  const { kv } = STORAGE.get();
  const records = await Promise.all(sessions.map(({ digest }) => kv.get<SessionRecord>(keys.session(digest))));
  return sessions.filter(({ expires }, i) => expires > Date.now() && liveSession(records[i]));
}

export async function endSession(id: string, ended: SignedInSession): Promise<void> {
  await changeAccount(id, (account) => {
    account.sessions = account.sessions.filter(({ digest }) => digest !== ended.digest);
  });
}

/** Ends the other sessions and gives this one a new id, so that no copy of a cookie outlives the old password. */
export async function replacePassword(id: string, hash: string): Promise<void> {
  await changeAccount(id, (account) => {
    account.password = hash;
    account.sessions = account.sessions.filter(isThisSession);
  });
  await signIn(id);
}
