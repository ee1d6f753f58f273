// Hashes in the PHC string format, which keeps the parameters that made each.

import { scrypt, timingSafeEqual } from "node:crypto";
import { refuse } from "../../commands/effects.ts";
import { words } from "../../context/words.ts";

/** `ln` is the logarithm of scrypt's N. */
export interface Cost {
  ln: number;
  r: number;
  p: number;
}

/** What OWASP recommends. A hash takes 128 MiB while it is made. */
export const FULL_COST: Cost = { ln: 17, r: 8, p: 1 };
export const MAX_RUNNING = 2;
export const MAX_WAITING = 50;

const SALT_BYTES = 16;
const KEY_BYTES = 32;
const MAX_MEMORY = 2 ** 29;
const PHC = /^\$scrypt\$ln=(\d+),r=(\d+),p=(\d+)\$([\w+/]+)\$([\w+/]{22,})$/;
const WORDS = { busy: "The server is busy. Try again in a moment." };

let running = 0;
const waiting: (() => void)[] = [];

export async function makeHash(text: string, cost: Cost): Promise<string> {
  const salt = crypto.getRandomValues(new Uint8Array(SALT_BYTES));
  const parts = [salt, await derive(text, salt, KEY_BYTES, cost)].map((part) => part.toBase64({ omitPadding: true }));
  return `$scrypt$ln=${cost.ln},r=${cost.r},p=${cost.p}$${parts.join("$")}`;
}

export async function matchesHash(text: string, hash: string): Promise<boolean> {
  const { salt, key, cost } = parse(hash);
  return timingSafeEqual(await derive(text, salt, key.length, cost), key);
}

export function isWeaker(hash: string, than: Cost): boolean {
  const work = ({ ln, r, p }: Cost): number => 2 ** ln * r * p;
  return work(parse(hash).cost) < work(than);
}

function parse(hash: string): { cost: Cost; salt: Uint8Array; key: Uint8Array } {
  const [, ln, r, p, salt, key] = PHC.exec(hash) ?? [];
  if (!key) throw new Error("Cannot check a password: its stored hash is not scrypt in the PHC format. Reset it.");
  return { cost: { ln: +ln, r: +r, p: +p }, salt: Uint8Array.fromBase64(salt), key: Uint8Array.fromBase64(key) };
}

/** Runs on another thread, a few at a time so that a crowd cannot use up the memory. */
async function derive(text: string, salt: Uint8Array, length: number, { ln, r, p }: Cost): Promise<Uint8Array> {
  if (waiting.length >= MAX_WAITING) refuse(words("password", WORDS)("busy"));
  if (running < MAX_RUNNING) running++;
  else await new Promise<void>((start) => waiting.push(start));
  try {
    const options = { N: 2 ** ln, r, p, maxmem: MAX_MEMORY };
    return await new Promise((resolve, reject) =>
      scrypt(text, salt, length, options, (error, key) => error ? reject(error) : resolve(key))
    );
  } finally {
    const next = waiting.shift();
    if (next) next();
    else running--;
  }
}
