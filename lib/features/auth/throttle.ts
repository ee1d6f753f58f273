// Counts attempts in KV, outside the handler's transaction: a refusal does not undo them, and all servers see them.

import { refuse } from "../../commands/effects.ts";
import { words } from "../../context/words.ts";
import { type Expiring, setExpiring, unexpired } from "../../kv/expiring.ts";
import { backOff, commit, FORMAT, keys } from "../../kv/kv.ts";
import { STORAGE } from "../../state/storage.ts";
import { digest } from "../../util/digest.ts";
import { type AttemptLimits, DEFAULT_ATTEMPTS } from "./password_options.ts";
import { authSettings } from "./settings.ts";

type Limit = keyof AttemptLimits;

interface Tally extends Expiring {
  count: number;
}

const MINUTE = 60_000;
const WORDS = { throttled: "There have been too many attempts. Try again in {minutes} min." };

/**
 * Counts an attempt before it is made, so that many at once cannot pass the limit, or refuses it. It gives a function
 * that takes the attempt back. In a handler, wrap it in `once`.
 */
export async function countAttempt(limit: Limit, subject: string): Promise<() => Promise<void>> {
  const most = authSettings().attempts?.[limit] ?? DEFAULT_ATTEMPTS[limit];
  const period = (limit.startsWith("passwords") ? 15 : 60) * MINUTE;
  const key = keyOf(limit, subject);
  let expires: number;
  await update(key, (tally = { format: FORMAT, count: 0, expires: Date.now() + period }) => {
    expires = tally.expires;
    if (tally.count < most) return { ...tally, count: tally.count + 1 };
    refuse(words("password", WORDS)("throttled", { minutes: Math.ceil((expires - Date.now()) / MINUTE) }));
  });
  return () => update(key, (tally) => tally?.expires === expires ? { ...tally, count: tally.count - 1 } : tally);
}

export function forgetAttempts(limit: Limit, subject: string): Promise<void> {
  return update(keyOf(limit, subject), () => undefined);
}

function keyOf(limit: Limit, subject: string): Deno.KvKey {
  return keys.attempts(limit, digest(subject, 22));
}

/** Each lost round is another's won, and the limit ends those. */
async function update(key: Deno.KvKey, change: (tally?: Tally) => Tally | undefined): Promise<void> {
  const { kv } = STORAGE.get();
  for (let tries = 1;; tries++) {
    const entry = await kv.get<Tally>(key);
    const tally = change(unexpired(entry));
    const operation = kv.atomic().check(entry);
    if (await commit(tally && tally.count > 0 ? setExpiring(operation, key, tally) : operation.delete(key))) return;
    await backOff(tries);
  }
}
