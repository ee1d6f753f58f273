// A page's stream says only that something has changed. The page then asks for its patch as it does after a command,
// so a push takes the same way through the guards and the page's queue, and the server remembers nothing about it.

import type { Context } from "hono";
import { HTTPException } from "hono/http-exception";
import { CHANGED, HEARTBEAT } from "../protocol/live.ts";
import { scope } from "../scope.ts";
import { topics } from "../state/topics.ts";
import { transact } from "../state/transaction.ts";
import { OWN_STATE } from "./follow.ts";
import { topicsOf } from "./subscription.ts";

const encoder = new TextEncoder();

export async function answerStream(c: Context): Promise<Response> {
  const { runtime: { signals, stopping }, visitor } = scope();
  const wanted = topicsOf(new URL(c.req.url));
  if (!wanted) throw new HTTPException(403, { message: "This stream belongs to another page or user." });
  // Only a space that is followed pays for a signal with each commit.
  if (wanted.includes(OWN_STATE)) await transact((transaction) => Promise.resolve(transaction.markFollowed()));
  const followed = wanted.map((topic) => topic === OWN_STATE ? topics.visitor(visitor.queueKey) : topic);
  const body = notices((onChange, until) => signals.listen(followed, onChange, until), stopping.signal);
  return c.body(body, 200, {
    "Content-Type": "text/event-stream",
    "Cache-Control": "no-store, no-transform",
    "X-Accel-Buffering": "no",
  });
}

/** It holds one flag, however many changes come while the client is not reading. */
function notices(
  listen: (onChange: () => void, until: AbortSignal) => Promise<void>,
  stopping: AbortSignal,
): ReadableStream<Uint8Array> {
  const ended = new AbortController();
  // The first notice catches up with what happened since the render, or while the page was away.
  let hasChanged = true;
  let wake: (() => void) | undefined;
  const end = (): void => (ended.abort(), wake?.());
  stopping.addEventListener("abort", end, ended);
  return new ReadableStream({
    start: () => listen(() => (hasChanged = true, wake?.()), ended.signal),
    async pull(stream) {
      if (!hasChanged && !stopping.aborted) {
        let timer;
        await new Promise<void>((resolve) => timer = setTimeout(wake = resolve, HEARTBEAT));
        clearTimeout(timer);
      }
      if (stopping.aborted) return end(), stream.close();
      if (ended.signal.aborted) return;
      stream.enqueue(encoder.encode(hasChanged ? `data: ${CHANGED}\n\n` : ":\n\n"));
      hasChanged = false;
    },
    cancel: end,
  }, { highWaterMark: 0 });
}
