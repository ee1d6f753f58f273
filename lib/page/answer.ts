import type { Context } from "hono";
import { Redirect } from "../commands/effects.ts";
import { addFlash } from "../commands/flash.ts";
import { notice } from "../context/notices.ts";
import { type FocusTarget, type Reply, REPLY_HEADER } from "../protocol/wire.ts";
import { attachment } from "../util/attachment.ts";
import { allTags } from "../util/tags.ts";
import type { Attempt } from "./attempt.ts";
import { hasOtherScripts, type View } from "./page.ts";

/** The reply for the page's script: what the handlers asked for, and the regions that differ. */
export async function patchReply(c: Context, attempt: Attempt): Promise<Response> {
  const { request } = attempt;
  const reply: Reply = { ...attempt.effects.outcome, copy: attempt.effects.copy };
  try {
    if (!reply.redirect && !attempt.isSilent) {
      const page = await attempt.page();
      Object.assign(reply, page.patch(request.hashes));
    }
  } catch (error) {
    if (!(error instanceof Redirect)) throw error;
    reply.redirect = error.location;
  }
  if (reply.head && hasOtherScripts(request.hashes)) {
    reply.notices = [...reply.notices ?? [], { kind: "info", text: notice("newBuild") }];
  }
  if (reply.redirect) {
    addFlash(reply.notices);
    delete reply.notices;
  }
  const { file } = attempt.effects;
  if (file === undefined) {
    const res = c.json(reply, 200);
    res.headers.set(REPLY_HEADER, "");
    res.headers.set("Cache-Control", "no-store");
    return res;
  }

  const json = new TextEncoder().encode(JSON.stringify(reply));
  const body = ReadableStream.from(async function* () {
    yield json;
    yield* new Response(file).body!;
  }());
  return c.body(body, 200, {
    [REPLY_HEADER]: String(json.length),
    "Content-Type": "application/octet-stream",
    "Cache-Control": "no-store",
  });
}

/** The reply for a browser without script: a redirect, a file or the whole page. */
export async function pageReply(c: Context, attempt: Attempt, url: URL, view: View): Promise<Response> {
  const { request } = attempt;
  const { outcome: { download, redirect, notices, refused, focus, state = request.state }, file } = attempt.effects;
  c.header("Cache-Control", "no-store");
  if (download) return c.body(new Response(file).body!, 200, attachment(download.name, download.type));
  // A redirect makes reloading harmless, but would lose the page's state and the text of a refused form.
  if (redirect || (!state && !refused)) {
    addFlash(notices);
    return c.redirect(redirect ?? url.pathname.replace(/^\/+/, "/") + url.search, 303);
  }
  const post = refused ? { command: request.command!, form: request.form } : undefined;
  const page = await view({ url, withoutScript: { state, refused: post } });
  return c.html(focus ? withAutofocus(page.html(notices), focus) : page.html(notices), refused ? 422 : 200);
}

function withAutofocus(html: string, { attribute, value }: FocusTarget): string {
  const tag = allTags(html).find((tag) => tag.get(attribute) === value);
  return tag ? html.slice(0, tag.start) + tag.with({ autofocus: true }) + html.slice(tag.end) : html;
}
