import type { Context } from "hono";
import { Redirect, runAfter } from "../commands/effects.ts";
import { addFlash } from "../commands/flash.ts";
import { FORM_COMMAND } from "../commands/forms.ts";
import { notice } from "../context/notices.ts";
import { noteCommand } from "../context/request_log.ts";
import { within } from "../context/scope.ts";
import { FRAGMENT_HEADER } from "../protocol/fragments.ts";
import { type FocusTarget, type Reply, REPLY_HEADER } from "../protocol/wire.ts";
import { transact, TRANSACTION } from "../state/transaction.ts";
import { attachment } from "../util/attachment.ts";
import { allTags } from "../util/tags.ts";
import { Attempt } from "./attempt.ts";
import { progress } from "./failure.ts";
import { hasOtherScripts, type Page, type RenderOptions } from "./page.ts";
import { type CommandRequest, readCommandRequest } from "./request.ts";

const COMMAND_IN_QUERY = new RegExp(`[?&]${FORM_COMMAND}=[^&]*$`);

/** Renders what a GET of the URL would show. */
export type View = (options: RenderOptions) => Promise<Page>;

/** Answers a command with a patch, or with a whole page for a browser without script. */
export async function answerCommand(c: Context, view: View): Promise<Response> {
  const request = await readCommandRequest(c);
  const key = request.command ?? request.field?.[0];
  if (key) noteCommand(c, key);
  const url = new URL(c.req.url);
  if (url.search) url.search = url.search.replace(COMMAND_IN_QUERY, "");
  // To its route's code, a command's renders look like the GET that they stand for. Few ask, so it is made on demand.
  const { raw } = c.req;
  let get: Request | undefined;
  Object.defineProperty(c.req, "raw", {
    get: () => get ??= asGet(raw, url, request.fragment),
    set: (replaced) => get = replaced,
  });
  try {
    const render = (): Promise<Page> => view({ url, fragment: request.fragment });
    const attempt = await transact(async (transaction) => {
      const attempt = new Attempt(transaction, request, render);
      if (attempt.replay()) return attempt;
      progress.set(c, "unapplied");
      await attempt.run();
      if (transaction.changed) progress.set(c, "committing");
      return attempt;
    }, request.state);
    if (progress.get(c) !== "unapplied") progress.set(c, "applied");

    try {
      return await within(
        [TRANSACTION.is(attempt.transaction)],
        () => request.hasScript ? patchReply(c, request, attempt, render) : pageReply(c, request, attempt, url, view),
      );
    } finally {
      runAfter(attempt.effects.after);
    }
  } finally {
    Object.defineProperty(c.req, "raw", { value: raw, writable: true });
  }
}

function asGet(post: Request, url: URL, isFragment = false): Request {
  const get = new Request(url, { headers: post.headers });
  for (const name of ["HX-Request", "HX-Request-Type", "HX-Target", FRAGMENT_HEADER]) get.headers.delete(name);
  if (isFragment) get.headers.set("HX-Request", "true");
  get.headers.set("Accept", "text/html");
  return get;
}

async function patchReply(
  c: Context,
  request: CommandRequest,
  attempt: Attempt,
  render: () => Promise<Page>,
): Promise<Response> {
  const reply: Reply = { ...attempt.effects.outcome, copy: attempt.effects.copy };
  try {
    if (!reply.redirect && !attempt.isSilent) {
      Object.assign(reply, (attempt.page ?? await render()).patch(request.hashes));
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

async function pageReply(
  c: Context,
  request: CommandRequest,
  attempt: Attempt,
  url: URL,
  view: View,
): Promise<Response> {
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
