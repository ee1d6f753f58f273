import { h } from "preact";
import { words } from "../context/words.ts";
import { Live, type LiveProps } from "../live/live.tsx";
import { streamUrl } from "../live/subscription.ts";
import { renderHtml } from "../render/placeholders.ts";
import { RENDERING } from "../render/rendering.ts";
import { TRANSACTION } from "../state/transaction.ts";
import { Region } from "./region.ts";

const WORDS = { offline: "Offline. This page will catch up when the server is back." };

/** Adds the island that keeps a page up to date, if its render followed a topic or asked to poll. */
export async function withLiveIsland(html: string, url: URL): Promise<string> {
  const topics = TRANSACTION.find()?.followed;
  const { poll } = RENDERING.get();
  if (!topics?.size && !poll) return html;
  const props: LiveProps = {
    ...topics?.size && { stream: streamUrl(url, topics) },
    ...poll && { poll },
    offline: words("live", WORDS)("offline"),
  };
  const island = await renderHtml(h(Region, { id: "atoll:live" }, h(Live, props)), {}, "L");
  const end = html.startsWith("<html") ? html.lastIndexOf("</body>") : -1;
  return end < 0 ? html + island : html.slice(0, end) + island + html.slice(end);
}
