// What an account may hold.

import { refuse } from "../commands/effects.ts";
import { storedText } from "../state/stored_text.ts";
import type { Account } from "./account.ts";

export const MAX_EMAIL_LENGTH = 254;
export const MAX_NAME_LENGTH = 100;
/** Signing in once more ends the oldest. */
export const MAX_SESSIONS = 20;
const MAX_ROLES = 50;
const MAX_IDENTITIES = 10;
const MAX_SETTINGS_CHARS = 10_000;

export function isEmail(text: string): boolean {
  return text.length <= MAX_EMAIL_LENGTH && /^[^\s\p{C}@<>,;"]+@[^\s\p{C}@<>,;"]+$/u.test(text);
}

export function assertValid({ email, name, roles, settings, identities }: Account): void {
  if (!isEmail(email)) refuse(`“${email.slice(0, 60)}” is not an email address.`);
  if (name.length > MAX_NAME_LENGTH) refuse(`A name has at most ${MAX_NAME_LENGTH} characters.`);
  const role = roles.find((role) => !/^[\p{L}\p{N}_.:-]{1,40}$/u.test(role));
  if (role !== undefined) refuse(`“${role.slice(0, 60)}” is not a role. Use up to 40 letters, digits and . : _ -`);
  if (roles.length > MAX_ROLES) refuse(`A user has at most ${MAX_ROLES} roles.`);
  if (identities.length > MAX_IDENTITIES) refuse(`An account can be joined to at most ${MAX_IDENTITIES} others.`);
  if (storedText(settings, "a user's settings", "settings").length > MAX_SETTINGS_CHARS) {
    refuse(`A user's settings hold ${MAX_SETTINGS_CHARS} characters. Keep more in an instance with the user scope.`);
  }
}
