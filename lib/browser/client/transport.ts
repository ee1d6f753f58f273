import { COMMAND_HEADER, type Envelope, ENVELOPE_FIELD, type Reply, REPLY_HEADER } from "../../protocol/wire.ts";
import { SCRIPT_WORDS } from "../../protocol/words.ts";
import { make, say, script } from "./dom.ts";
import { htmx } from "./htmx.ts";

/** A request may outlive its page only if its body is small. */
const KEEPALIVE_CHARS = 20_000;

let isLeaving = false;

/** Makes the requests from now on go through even if the page closes. */
export function prepareToLeave(): void {
  isLeaving = true;
}

/**
 * Posts an action through htmx, so that its events and response headers work as for any request.
 * Gives nothing if it is unknown whether the server ran the action.
 */
export async function post(url: string, envelope: Envelope, form?: FormData): Promise<Reply | undefined> {
  const json = JSON.stringify(envelope);
  const body = form ?? new URLSearchParams();
  body.set(ENVELOPE_FIELD, json);
  let reply: Reply | undefined;
  // The source is the script, which inherits nothing from the app's own htmx attributes.
  await htmx.ajax("POST", location.origin + url, {
    source: script,
    swap: "none",
    headers: { [COMMAND_HEADER]: "true" },
    async fetch(this: { sourceElement: Element }, action: string, init: RequestInit): Promise<Response> {
      this.sourceElement = document.body;
      let headers: Headers | undefined;
      try {
        const keepalive = isLeaving && !form && json.length < KEEPALIVE_CHARS;
        // An upload may take longer than htmx waits.
        const res = await fetch(action, { ...init, body, keepalive, redirect: "manual", ...form && { signal: null } });
        reply = await read(res);
        headers = res.headers;
      } catch {
        // There is no reply, which says it all.
      }
      return new Response(null, { status: 204, headers });
    },
  });
  return reply;
}

async function read(res: Response): Promise<Reply | undefined> {
  const length = res.headers.get(REPLY_HEADER);
  // Something in front of the app answered: a gateway that lost it, or a sign-in that has run out.
  if (length === null) {
    return res.status >= 500 ? undefined : { failure: { text: say(SCRIPT_WORDS.intercepted), link: location.href } };
  }
  if (!length) return await res.json();

  const blob = await res.blob();
  const reply: Reply = JSON.parse(await blob.slice(0, +length).text());
  const { name, type } = reply.download!;
  const href = URL.createObjectURL(blob.slice(+length, blob.size, type));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return reply;
}
