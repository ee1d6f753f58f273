// Which account an identity, an issuer and a subject, belongs to.

import { withState } from "../../commands/with_state.ts";
import { keys } from "../../kv/kv.ts";
import { STORAGE } from "../../state/storage.ts";
import { type Account, findAccount, normalizeEmail } from "./account.ts";
import { Taken } from "./account_edit.ts";
import { changeAccount, createAccount } from "./changes.ts";
import type { Profile } from "./oidc_client.ts";
import { refuseWith } from "./oidc_words.ts";
import type { Provider } from "./provider_options.ts";
import { isEmail, MAX_NAME_LENGTH } from "./rules.ts";
import { signIn } from "./sessions.ts";
import { authSettings } from "./settings.ts";

export function providers(): readonly Provider[] {
  return authSettings().providers ?? [];
}

export function isConnected({ identities }: Account, provider: Provider): boolean {
  return identities.some(([issuer]) => issuer === provider.issuer);
}

/** An identity at a provider that the app no longer lists is no way in. */
export function hasOtherWayIn(account: Account, provider: Provider): boolean {
  return !!account.password || providers().some((other) => other !== provider && isConnected(account, other));
}

export async function signInWith(provider: Provider, profile: Profile): Promise<void> {
  const enter = (): Promise<void> => withState(async () => await signIn((await accountFor(provider, profile)).id));
  try {
    await enter();
  } catch (error) {
    if (!(error instanceof Taken)) throw error;
    // Another request made the account meanwhile, and now it will be found.
    await enter();
  }
}

/** The email plays no part here: the user has shown that both accounts are theirs. */
export async function connect(userId: string, provider: Provider, { subject }: Profile): Promise<void> {
  try {
    await changeAccount(userId, (account) => addIdentity(account, provider, subject));
  } catch (error) {
    if (error instanceof Taken) refuseWith("taken", provider);
    throw error;
  }
}

export async function disconnect(userId: string, provider: Provider): Promise<void> {
  await changeAccount(userId, (account) => {
    if (!hasOtherWayIn(account, provider)) refuseWith("lastWay", provider);
    account.identities = account.identities.filter(([issuer]) => issuer !== provider.issuer);
  });
}

async function accountFor(provider: Provider, { subject, email, isVerified, name }: Profile): Promise<Account> {
  const { kv } = STORAGE.get();
  const known = await findAccount(kv, keys.identity(provider.issuer, subject));
  if (known) return known;
  if (!email || !isEmail(normalizeEmail(email))) refuseWith("noEmail", provider);
  // Not even a new account: it would hold an address whose owner may come later.
  if (!isVerified) refuseWith("unverifiedEmail", provider);

  const namesake = await findAccount(kv, keys.email(normalizeEmail(email)));
  if (namesake) {
    // Anyone may have registered it, and would keep its password.
    if (!namesake.verifiedAt) refuseWith("unverifiedAccount", provider);
    return await changeAccount(namesake.id, (account) => addIdentity(account, provider, subject));
  }
  if (!authSettings().registration) refuseWith("closed", provider);
  return await createAccount(email, (account) => {
    account.name = name.trim().slice(0, MAX_NAME_LENGTH).toWellFormed();
    account.verifiedAt = account.createdAt;
    addIdentity(account, provider, subject);
  });
}

function addIdentity({ identities }: Account, { issuer }: Provider, subject: string): void {
  if (!identities.some((known) => known[0] === issuer && known[1] === subject)) identities.push([issuer, subject]);
}
