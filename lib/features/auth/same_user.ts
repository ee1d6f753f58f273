import { notice } from "../../context/notices.ts";
import { isOthersPage } from "../../page/request.ts";
import { type Reply, REPLY_HEADER, USER_HEADER, type UserChange } from "../../protocol/wire.ts";
import { VISITOR } from "../../state/visitor.ts";
import type { MiddlewareHandler } from "../../util/external_types.ts";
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

  // A guard's redirect. The browser follows it unless that would lose what the user has typed.
  const redirect = c.res.headers.get("Location") ?? undefined;
  const failure = { text: stop.text, link: stop.link, resend: true };
  const reply: Reply = { user: { now, stop }, failure, redirect: now ? undefined : redirect };
  c.res = undefined;
  c.res = Response.json(reply, { status: 401, headers: HEADERS });
};

function stopFor(user: string): UserChange["stop"] {
  if (user) return { text: notice("otherUser"), label: notice("reload") };
  return { text: notice("signedOut"), label: notice("signIn"), link: loginPath() };
}
