import type { Context } from "hono";
import { getCookie, setCookie } from "hono/cookie";
import { digest, randomId } from "../digest.ts";
import type { Runtime } from "../app/runtime.ts";

const NAME = "atoll_session";
const ID_BYTES = 32;
const ID_SHAPE = /^[\w-]{43}$/;
/** Browsers keep no cookie longer. */
const MAX_AGE = 400 * 24 * 60 * 60;

/** The session cookie of one request. A visitor without one gets it once a page has state to offer. */
export class SessionCookie {
  #c: Context;
  #runtime: Runtime;
  #id?: string;
  #digest?: string;

  constructor(c: Context, runtime: Runtime) {
    const sent = getCookie(c, NAME);
    this.#c = c;
    this.#runtime = runtime;
    this.#id = sent && ID_SHAPE.test(sent) ? sent : undefined;
  }

  /** What the session is stored under, if the visitor has one. */
  get digest(): string | undefined {
    return this.#digest ??= this.#id && digest(this.#id, 32);
  }

  /** Gives the visitor a cookie if they have none, and returns its digest. */
  ensure(): string {
    if (!this.#id) {
      this.#id = randomId(ID_BYTES);
      this.renew();
    }
    return this.digest!;
  }

  renew(): void {
    const maxAge = Math.min(Math.ceil(this.#runtime.sessionLifetime / 1000), MAX_AGE);
    setCookie(this.#c, NAME, this.#id!, { ...cookieOptions(this.#c, this.#runtime), maxAge });
  }
}

export function cookieOptions(c: Context, { basePath }: Runtime): Parameters<typeof setCookie>[3] {
  const secure = c.req.url.startsWith("https:") || c.req.header("X-Forwarded-Proto")?.startsWith("https");
  return { path: basePath || "/", httpOnly: true, sameSite: "Lax", secure };
}
