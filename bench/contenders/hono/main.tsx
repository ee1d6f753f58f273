// The page by hand: one read for a page; one read, one checked write and the button's HTML for a command.

import { Hono } from "hono";
import { getCookie, setCookie } from "hono/cookie";
import type { VNode } from "preact";
import { renderToString } from "preact-render-to-string";
import { Table } from "../atoll/table.tsx";

const kv = await Deno.openKv(Deno.env.get("DATABASE"));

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
app.get("/plain", (c) => c.html(page(0)));
app.get("/", async (c) => {
  let session = getCookie(c, "session");
  if (!session) setCookie(c, "session", session = crypto.randomUUID(), { httpOnly: true });
  return c.html(page((await kv.get<number>(["clicks", session])).value ?? 0));
});
app.post("/add", async (c) => {
  while (true) {
    const entry = await kv.get<number>(["clicks", getCookie(c, "session")!]);
    const clicks = (entry.value ?? 0) + 1;
    const { ok } = await kv.atomic().check(entry).set(entry.key, clicks).commit();
    if (ok) return c.html(renderToString(<Counter clicks={clicks} />));
  }
});

Deno.serve({ hostname: "127.0.0.1", port: Number(Deno.env.get("PORT")) }, app.fetch);
