import { notice } from "../../context/notices.ts";
import { scope } from "../../context/scope.ts";
import { isOthersPage } from "../../page/request.ts";
import { type Reply, REPLY_HEADER, USER_HEADER, type UserChange } from "../../protocol/wire.ts";
import { VISITOR } from "../../state/visitor.ts";
import type { Context, MiddlewareHandler } from "../../util/external_types.ts";
import { loginPath } from "./guards.ts";

const HEADERS = { [REPLY_HEADER]: "", "Cache-Control": "no-store" };

/**
 * Tells a page that its user is no longer the one who is signed in: when it asks, and when a command of its was stopped
 * for that. The command keeps its place, so it runs if the same user signs in again.
 */
export const sameUser: MiddlewareHandler = async (c, next) => {
  const now = VISITOR.get().userTag;
  const stop = isOthersPage(c) ? stopFor(now) : undefined;
  const isQuestion = c.req.method === "GET" && c.req.header(USER_HEADER) !== undefined;
  if (isQuestion) return c.json({ user: { now, stop } } satisfies Reply, 200, HEADERS);
  await next();
  if (!stop) return;

  // The browser follows a redirect unless that would lose what the user has typed.
  const redirect = now ? undefined : c.res.headers.get("Location") ?? await redirectOfPage(c);
  const failure = { text: stop.text, link: stop.link, resend: true };
  const reply: Reply = { user: { now, stop }, failure, redirect };
  c.res = undefined;
  c.res = Response.json(reply, { status: 401, headers: HEADERS });
};

/** Where the page sends a guest, if it guards itself as it renders. The stopped command did not get that far. */
async function redirectOfPage(c: Context): Promise<string | undefined> {
  const headers = new Headers(c.req.raw.headers);
  for (const name of [...headers.keys()]) if (/^(atoll|hx|content)-/.test(name)) headers.delete(name);
  headers.set("Accept", "text/html");
  const res = await scope().runtime.fetch(new Request(c.req.url, { headers }), c.env);
  await res.body?.cancel();
  return res.headers.get("Location") ?? undefined;
}

function stopFor(user: string): UserChange["stop"] {
  if (user) return { text: notice("otherUser"), label: notice("reload") };
  return { text: notice("signedOut"), label: notice("signIn"), link: loginPath() };
}
