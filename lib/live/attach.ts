import { h } from "preact";
import { Region } from "../render/region.ts";
import { renderHtml } from "../render/holes.ts";
import { scope } from "../scope.ts";
import { words } from "../words.ts";
import { Live, type LiveProps } from "./live.tsx";
import { streamUrl } from "./subscription.ts";

const WORDS = { offline: "Offline. This page will catch up when the server is back." };

/** Adds the island that keeps a page up to date, if its render followed a topic or asked to poll. */
export async function withLiveIsland(html: string, url: URL): Promise<string> {
  const { transaction, registry } = scope();
  const topics = transaction?.followed;
  const { poll } = registry!;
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
