import "htmx.org/dist/ext/hx-sse.js";
import { DONE } from "../../protocol/streams.ts";
import type { Htmx } from "../client/htmx.ts";
import { hasOpenStream } from "../client/htmx_adapter.ts";

interface Detail {
  connection: { url: string; status: number; config: { reconnect: boolean } };
  message: { event: string };
}

// The page's script has the one copy of htmx.
const { htmx } = globalThis as unknown as { htmx: Htmx };
const started = new WeakSet<Element>();

htmx.registerExtension("atoll-sse", {
  // The extension connects each time that an element is processed, as by every patch, unless its stream is open.
  htmx_before_request(element: Element): boolean {
    if (!element.hasAttribute("hx-sse:connect")) return true;
    if (hasOpenStream(element) || (started.has(element) && !element.hasAttribute("hx-trigger"))) return false;
    started.add(element);
    return true;
  },
  htmx_before_cleanup(element: Element): void {
    started.delete(element);
  },
  htmx_sse_after_message(_: Element, { connection, message }: Detail): void {
    if (message.event === DONE) connection.config.reconnect = false;
  },
  // A guard redirects htmx with a 204, which a reconnection takes for a stream. An ordinary request follows it.
  htmx_sse_after_connection(_: Element, { connection }: Detail): void {
    if (connection.status === 204) connection.config.reconnect = false;
  },
  htmx_sse_close(source: Element, { connection }: Detail): void {
    if (connection.status !== 204 || !source.isConnected) return;
    started.delete(source);
    setTimeout(() => htmx.ajax("GET", connection.url, { source }));
  },
});

htmx.process(document.body);
