// How long a server takes to start, and a saved route to show.

import { join } from "node:path";
import { newPage } from "../support/browser.ts";
import { Connection } from "../support/connection.ts";
import { atoll, bareHono, copyOf, DENO, workbench } from "../support/contenders.ts";
import { type Figure, medians, type Time, timed } from "../support/figure.ts";
import { launch, type Program, scratchFolder } from "../support/process.ts";

async function firstReply(program: Program): Promise<Time> {
  await using stack = new AsyncDisposableStack();
  return await timed(async () => {
    const { port } = stack.use(await launch(program));
    await stack.use(await Connection.open(port)).ask({ path: "/" });
  });
}

async function* starts(folder: string): AsyncGenerator<Figure> {
  const programs = [await bareHono.prepare(), await atoll.prepare(), await workbench()];
  const trials = programs.map((program, i) => () => firstReply(program(`${folder}/${i}`)));
  const [bare, counter, whole] = await medians(trials, { rounds: 11, warmUp: 2 });
  yield { name: "Start to first reply, bare Hono", value: bare.wall, unit: "ms" };
  yield { name: "Start to first reply, the counter", value: counter.wall, unit: "ms", atMost: 300 };
  yield { name: "Start to first reply, the workbench", value: whole.wall, unit: "ms", atMost: 300 };
}

async function reload(ATOLL_KV: string): Promise<Figure> {
  await using stack = new AsyncDisposableStack();
  const folder = await copyOf("atoll");
  const command = [DENO, "run", "-qA", "@atoll/core/cli", "dev"];
  const { port } = stack.use(await launch({ folder, command, env: { ATOLL_KV } }, "SIGTERM"));
  const page = await newPage(stack);
  await page.goto(`http://127.0.0.1:${port}`);
  const file = join(folder, "routes", "index.tsx");
  const source = await Deno.readTextFile(file);
  const [{ wall }] = await medians([async (round) => {
    await page.waitForTimeout(500);
    return await timed(async () => {
      await Deno.writeTextFile(file, source.replace("Clicked", `Saved ${round}, clicked`));
      const isShown = (text: string): boolean => !!document.body?.textContent?.includes(text);
      await page.waitForFunction(isShown, `Saved ${round},`);
    });
  }], { rounds: 11, warmUp: 1 });
  return { name: "From saving a route to seeing it", value: wall, unit: "ms", atMost: 1000 };
}

export default async function* (): AsyncGenerator<Figure> {
  await using stack = new AsyncDisposableStack();
  const folder = await scratchFolder(stack);
  yield* starts(folder);
  yield await reload(`${folder}/dev`);
}
