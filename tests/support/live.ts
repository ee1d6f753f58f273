import { Window } from "happy-dom";
import { islandProps } from "../../lib/tools/testing/gestures.ts";

/** The URL of the stream that a page's HTML names, if it is live. */
export function streamOf(html) {
  const document = new (new Window().DOMParser)().parseFromString(html, "text/html");
  return islandProps(document, "Live")[0]?.stream;
}

/** Opens a page and its stream. `next()` gives the next event. */
export async function listenTo(app, url = "/", cookie = "") {
  const page = await app.request(url, { headers: { cookie } });
  cookie ||= page.headers.getSetCookie()[0]?.split(";")[0] ?? "";
  const stream = streamOf(await page.text());
  const reader = (await app.request(stream, { headers: { cookie } })).body.pipeThrough(
    new TextDecoderStream(),
  ).getReader();
  const next = async () => (await reader.read()).value;
  return { cookie, stream, next, [Symbol.asyncDispose]: () => reader.cancel() };
}
