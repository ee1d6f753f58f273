// The server runs in a child process, so that the file and the test client do not count.

import process from "node:process";
import { visit } from "@atoll/core/testing";
import { type Figure, rounded, timed } from "../support/figure.ts";
import { assertRows, choose, Importing } from "../support/importing.tsx";
import { COLUMNS, ordersCsv } from "../support/orders.ts";
import { startServer } from "../support/server.ts";

const ROWS = 1_000_000;
/** A million rows of the other columns come just under the limit of 50 MB. */
const LEFT_OUT = ["Email", "Code", "Note"];

/** Prints its port, and serves until its input ends. `/peak` tells the most memory that it has had. */
async function serve(): Promise<void> {
  await using app = await startServer({ "index.tsx": Importing });
  await using _server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen: ({ port }) => console.log(String(port)) },
    (request) =>
      request.url.endsWith("/peak") ? Response.json(process.resourceUsage().maxRSS / 1024) : app.fetch(request),
  );
  await Array.fromAsync(Deno.stdin.readable);
}

export default async function* (): AsyncGenerator<Figure> {
  const args = ["run", "-A", import.meta.url];
  const child = new Deno.Command(Deno.execPath(), { args, stdin: "piped", stdout: "piped" }).spawn();
  await using _ending = {
    async [Symbol.asyncDispose]() {
      await child.stdin.close();
      await child.status;
    },
  };
  const { value: port } = await child.stdout.pipeThrough(new TextDecoderStream()).getReader().read();
  const origin = `http://127.0.0.1:${Number(port)}`;

  async function forward(request: Request): Promise<Response> {
    const { method, headers } = request;
    return await fetch(origin + new URL(request.url).pathname, {
      method,
      headers,
      body: request.body && await request.bytes(),
    });
  }
  await using user = await visit("/", { app: { fetch: forward } });

  async function peak(name: string, step: () => Promise<void>): Promise<Figure> {
    const { wall } = await timed(step);
    const value = await (await fetch(`${origin}/peak`)).json();
    return { name: `Peak after ${name}`, value, unit: "MB", atMost: 768, note: `took ${rounded(wall / 1000)} s` };
  }

  const file = new File([ordersCsv(ROWS, COLUMNS.filter(({ key }) => !LEFT_OUT.includes(key)))], "orders.csv");
  yield await peak(`previewing a million rows (${rounded(file.size / 2 ** 20)} MB)`, () => choose(user, file));
  yield await peak("importing them", () => user.click("Import"));
  assertRows(user, ROWS);
  yield await peak("sorting them by a text", () => user.click({ selector: 'th[aria-label="Customer"]' }));
  yield await peak("exporting that view as CSV", async () => {
    await user.click("Export");
    await user.click("CSV file");
  });
  if (!(user.downloads[0]?.size >= file.size * 0.9)) throw new Error(`The export failed: ${user.notices[0]?.text}`);
}

if (import.meta.main) await serve();
