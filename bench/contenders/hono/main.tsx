// The page by hand: one read for a page; one read, one checked write and the button's HTML for a command.

import { type Context, Hono } from "hono";
import { getCookie, setCookie } from "hono/cookie";
import type { VNode } from "preact";
import { renderToString } from "preact-render-to-string";
import { Table } from "../atoll/table.tsx";

const kv = await Deno.openKv(Deno.env.get("DATABASE"));

/** What Atoll sends by default, given in the cheapest way. */
const headers = Deno.args.includes("--headers")
  ? {
    "cache-control": "no-store",
    "content-security-policy": "default-src 'self'; img-src 'self' data: blob:; style-src-attr 'unsafe-inline'; " +
      "object-src 'none'; base-uri 'none'; frame-ancestors 'self'",
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-resource-policy": "same-origin",
    "origin-agent-cluster": "?1",
    "referrer-policy": "same-origin",
    "vary": "HX-Request, HX-Request-Type, HX-Boosted, HX-History-Restore-Request",
    "x-content-type-options": "nosniff",
    "x-frame-options": "SAMEORIGIN",
  }
  : undefined;

function send(c: Context, html: string): Response {
  return headers ? c.html(html, 200, headers) : c.html(html);
}

function Counter({ clicks }: { clicks: number }): VNode {
  return <button type="button" hx-post="/add" hx-swap="outerHTML">Clicked {clicks}</button>;
}

function page(clicks: number): string {
  return "<!DOCTYPE html>" + renderToString(
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <script src="/htmx.js"></script>
      </head>
      <body>
        <main>
          <Counter clicks={clicks} />
          <Table />
        </main>
      </body>
    </html>,
  );
}

const app = new Hono();
app.get("/plain", (c) => send(c, page(0)));
app.get("/", async (c) => {
  let session = getCookie(c, "session");
  if (!session) setCookie(c, "session", session = crypto.randomUUID(), { httpOnly: true });
  return send(c, page((await kv.get<number>(["clicks", session])).value ?? 0));
});
app.post("/add", async (c) => {
  while (true) {
    const entry = await kv.get<number>(["clicks", getCookie(c, "session")!]);
    const clicks = (entry.value ?? 0) + 1;
    const { ok } = await kv.atomic().check(entry).set(entry.key, clicks).commit();
    if (ok) return send(c, renderToString(<Counter clicks={clicks} />));
  }
});

Deno.serve({ hostname: "127.0.0.1", port: Number(Deno.env.get("PORT")) }, app.fetch);
