import { notice } from "../../context/notices.ts";
import { type Reply, REPLY_HEADER, USER_HEADER, type UserChange } from "../../protocol/wire.ts";
import { VISITOR } from "../../state/visitor.ts";
import type { MiddlewareHandler } from "../../util/external_types.ts";
import { loginPath } from "./guards.ts";

/**
 * Stops the commands of a page whose user is no longer the one who is signed in, and answers a page that asks about
 * that. The command keeps its place, so it runs if the same user signs in again. A guest's page goes on.
 */
export const sameUser: MiddlewareHandler = async (c, next) => {
  const shown = c.req.header(USER_HEADER);
  const now = VISITOR.get().userTag;
  const isStopped = !!shown && shown !== now;
  if (shown === undefined || (c.req.method !== "GET" && !isStopped)) return await next();

  const stop = isStopped ? stopFor(now) : undefined;
  const reply: Reply = { user: { now, stop }, failure: stop && { text: stop.text, link: stop.link, resend: true } };
  return c.json(reply, c.req.method === "GET" ? 200 : 401, { [REPLY_HEADER]: "", "Cache-Control": "no-store" });
};

function stopFor(user: string): UserChange["stop"] {
  if (user) return { text: notice("otherUser"), label: notice("reload") };
  return { text: notice("signedOut"), label: notice("signIn"), link: loginPath() };
}
