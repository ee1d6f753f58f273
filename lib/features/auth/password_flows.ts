// What the guests' forms do, each within its handler. Their callers have checked the input.

import { clientAddress } from "../../app/address.ts";
import { after, once } from "../../commands/effects.ts";
import { keys } from "../../kv/kv.ts";
import { STORAGE } from "../../state/storage.ts";
import { type Account, findAccount } from "./account.ts";
import { changeAccount, createAccount } from "./changes.ts";
import { confirmPassword, hashPassword, needsRehash } from "./passwords.ts";
import { signIn } from "./sessions.ts";
import { countAttempt, forgetAttempts } from "./throttle.ts";
import type { Token } from "./tokens.ts";

/** False if the email or the password is wrong. */
export async function signInWithPassword(email: string, password: string): Promise<boolean> {
  const found = await findAccount(STORAGE.get().kv, keys.email(email));
  if (!await confirmPassword(found ?? { email }, password) || !found) return false;
  // Hashing takes a while. This is the version that the commit depends on, so a reset meanwhile is not missed.
  const account = await changeAccount(found.id, () => {});
  if (account.email !== email || !await confirmPassword(account, password)) return false;
  if (needsRehash(account.password!)) {
    const hash = await hashOnce(password);
    await changeAccount(account.id, (account) => account.password = hash);
  }
  await signIn(account.id);
  return true;
}

/** Makes an account and signs in to it. It throws `Taken` if the email has one. */
export async function register(email: string, name: string, password: string): Promise<Account> {
  await once("atoll registration", () => countAttempt("registrationsPerAddress", clientAddress()));
  const hash = await hashOnce(password);
  const account = await createAccount(email, (account) => Object.assign(account, { name, password: hash }));
  await signIn(account.id);
  return account;
}

/** Sets the password, and leaves this visitor as the only one who is signed in. */
export async function resetPassword({ account: { id, email }, spend }: Token, password: string): Promise<void> {
  const hash = await hashOnce(password);
  spend();
  await signIn(id);
  await changeAccount(id, (account) => {
    account.password = hash;
    account.sessions = account.sessions.slice(0, 1);
    // Someone else may have registered this email, and joined a way in of their own.
    if (!account.verifiedAt) account.identities = [];
    account.verifiedAt ??= new Date();
  });
  after(() => forgetAttempts("passwordsPerEmail", email));
}

export async function verifyEmail({ account: { id }, spend }: Token): Promise<void> {
  spend();
  await changeAccount(id, (account) => account.verifiedAt ??= new Date());
}

function hashOnce(password: string): Promise<string> {
  return once("atoll password hash", () => hashPassword(password));
}
