// What a server adds in development: reloading the browser, and errors with their source.

import { stripVTControlCharacters } from "node:util";
import { Hono } from "hono";
import { randomId } from "../util/digest.ts";
import { redact } from "../util/log.ts";
import { escapeHtml } from "../util/tags.ts";
import { ASSETS } from "./assets.ts";
import { unlessMissing } from "./project.ts";

const CONTEXT_LINES = 3;
const OWN_CODE = new URL("../", import.meta.url).href;

// A socket, because event streams would use up the browser's six connections to the host.
const RELOAD_SCRIPT = `
const url = new URL(import.meta.url);
(function connect() {
  const socket = new WebSocket(new URL("reload", url));
  socket.onmessage = ({ data }) => data === url.searchParams.get("boot") || location.reload();
  socket.onclose = async () => {
    while (!await fetch(url).then((res) => res.ok, () => false)) await new Promise((go) => setTimeout(go, 100));
    connect();
  };
})();`;

/** A page with the `tag` reloads once `routes` are served by another reloader, which means that the server restarted. */
export function reloader(basePath: string): { tag: string; routes: Hono; hangUp(): void } {
  const boot = randomId();
  const sockets = new Set<WebSocket>();
  const routes = new Hono()
    .get(
      `/${ASSETS}/reload.js`,
      (c) => c.body(RELOAD_SCRIPT, 200, { "Content-Type": "text/javascript", "Cache-Control": "no-store" }),
    )
    .get(`/${ASSETS}/reload`, (c) => {
      const { socket, response } = Deno.upgradeWebSocket(c.req.raw);
      sockets.add(socket);
      socket.onopen = () => socket.send(boot);
      socket.onclose = () => sockets.delete(socket);
      return response;
    });
  return {
    routes,
    hangUp: () => sockets.forEach((socket) => socket.close()),
    tag: `<script type="module" src="${basePath}/${ASSETS}/reload.js?boot=${boot}"></script>`,
  };
}

/** A page with the error, the lines of the app's code around it, and the stack. */
export async function describeError(error: Error, reloadTag: string): Promise<string> {
  const report = redact(stripVTControlCharacters(error.stack?.includes(error.message) ? error.stack : `${error}`));
  const title = escapeHtml(report.split("\n")[0]);
  const box = "padding:1rem;overflow:auto;background:#8882;border-radius:.5rem";
  return `<!DOCTYPE html><html lang="en" style="color-scheme:light dark"><head><meta charset="utf-8">` +
    `<title>${title}</title>${reloadTag}</head>` +
    `<body style="font-family:system-ui;max-width:60rem;margin:2rem auto;padding:0 1rem">` +
    `<h1 style="font-size:1.25rem">${title}</h1>${await sourceOf(report, box)}` +
    `<pre style="${box}">${escapeHtml(report)}</pre></body></html>`;
}

async function sourceOf(report: string, style: string): Promise<string> {
  const place = [...report.matchAll(/(file:\/\/\S+?):(\d+):\d+/g)]
    .find(([, url]) => !url.startsWith(OWN_CODE) && !/\/(node_modules|npm)\//.test(url));
  const source = place && await Deno.readTextFile(new URL(place[1])).catch(unlessMissing);
  if (!source) return "";
  const at = Number(place[2]);
  const first = Math.max(1, at - CONTEXT_LINES);
  const lines = source.split(/\r?\n/).slice(first - 1, at + CONTEXT_LINES).map((line, i) => {
    const text = escapeHtml(`${String(first + i).padStart(4)}  ${redact(line)}`);
    return first + i === at ? `<mark>${text}</mark>` : text;
  });
  return `<p>${escapeHtml(decodeURI(new URL(place[1]).pathname))}:${at}</p><pre style="${style}">${
    lines.join("\n")
  }</pre>`;
}
