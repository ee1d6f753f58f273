import type { Context } from "hono";
import { VISITOR } from "../state/visitor.ts";

const SHARED = /^(public|s-maxage=.*)$/i;
/** Headers that a CDN obeys before `Cache-Control`. */
const CDN_HEADER = /cdn-cache-control$|^surrogate-control$/;

const neverShared = new WeakSet<Context>();

/** Keeps the response from shared caches, whatever the app says. */
export function neverShare(c: Context): void {
  neverShared.add(c);
}

/** Keeps a personal response from shared caches, unless the app asked for them and it sets no cookie. */
export function limitCaching(c: Context, headers: Headers): void {
  const isForced = headers.has("Set-Cookie") || neverShared.has(c);
  if (!isForced && !VISITOR.get().isKnown) return;
  const given = headers.get("Cache-Control");
  if (!isForced && given === "no-store") return;
  const directives = given?.split(",").map((directive) => directive.trim()) ?? ["no-store"];
  if (!isForced && directives.some((directive) => SHARED.test(directive))) return;

  const kept = directives.filter((directive) => directive && !SHARED.test(directive));
  if (!kept.some((directive) => /^(private|no-store)$/i.test(directive))) kept.unshift("private");
  headers.set("Cache-Control", kept.join(", "));
  if (isForced) { for (const name of [...headers.keys()]) if (CDN_HEADER.test(name)) headers.delete(name); }
}
