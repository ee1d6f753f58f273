import { MAX_VISIT_HASHES, MAX_VISIT_STATE, NAVIGATION_HEADER, type Visit } from "../../protocol/navigation.ts";
import { HASH, type Reply, REPLY_HEADER } from "../../protocol/wire.ts";
import { all } from "../client/dom.ts";

/** A page's first patch, and those of its streamed regions. */
export interface Fetched {
  reply: Reply;
  pieces: AsyncGenerator<Reply, void>;
  /** The state was too large to go along, so the patch shows defaults. */
  lacksState: boolean;
}

/** Gives nothing if the URL has to be loaded for real. */
export async function fetchPage(
  url: URL,
  visit: Omit<Visit, "hashes">,
  signal: AbortSignal,
): Promise<Fetched | undefined> {
  const { signature, tab = "", drafts = "" } = visit;
  const hashes = all(`[${HASH}]`).slice(0, MAX_VISIT_HASHES).map((region) => region.getAttribute(HASH)!);
  const lacksState = tab.length + drafts.length > MAX_VISIT_STATE;
  const sent: Visit = { ...lacksState ? { signature } : visit, hashes };
  const headers = { Accept: "text/html", [NAVIGATION_HEADER]: JSON.stringify(sent) };
  try {
    const res = await fetch(url, { headers, signal, cache: "no-store", redirect: "manual" });
    if (!res.headers.has(REPLY_HEADER)) {
      await res.body?.cancel();
      return undefined;
    }
    const pieces = lines(res.body!);
    const { value: reply } = await pieces.next();
    return reply ? { reply, pieces, lacksState } : undefined;
  } catch {
    return undefined;
  }
}

async function* lines(body: ReadableStream<Uint8Array<ArrayBuffer>>): AsyncGenerator<Reply, void> {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const whole = (rest + chunk.value).split("\n");
    rest = whole.pop()!;
    for (const line of whole) yield JSON.parse(line);
  }
}
