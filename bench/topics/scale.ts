// Whether the counter's page costs more with many sessions, after many requests, or among many routes.

import { RouteTable } from "../../lib/routing/route_table.ts";
import { Connection } from "../support/connection.ts";
import { atoll } from "../support/contenders.ts";
import { type Figure, median, medians, ratio, rounded, type Time, timed } from "../support/figure.ts";
import { gather, rate, type Visitor } from "../support/load.ts";
import { freePort, launch, scratchFolder } from "../support/process.ts";

const PROBE = import.meta.resolve("../support/heap_probe.ts");
const MB = 2 ** 20;

interface Probed {
  port: number;
  memory(): Promise<Deno.MemoryUsage>;
}

async function probed(stack: AsyncDisposableStack): Promise<Probed> {
  const program = (await atoll.prepare())(`${await scratchFolder(stack)}/kv`);
  const probePort = freePort();
  program.command.splice(2, 0, "--v8-flags=--expose-gc", "--preload", PROBE);
  const { port } = stack.use(await launch({ ...program, env: { ...program.env, PROBE_PORT: String(probePort) } }));
  return { port, memory: async () => await (await fetch(`http://127.0.0.1:${probePort}`)).json() };
}

async function* sessions(): AsyncGenerator<Figure> {
  await using stack = new AsyncDisposableStack();
  const [few, many] = [await probed(stack), await probed(stack)];
  const crowds: Visitor[][] = [await gather(few.port, atoll, 100), await gather(many.port, atoll, 20_000)];
  const before = await many.memory();
  crowds[1] = crowds[1].concat(await gather(many.port, atoll, 80_000));
  const value = ((await many.memory()).heapUsed - before.heapUsed) / 80_000;
  yield { name: "Heap for an idle session", value, unit: "B", atMost: 10, note: "from 20,000 sessions to 100,000" };

  await rate(few.port, crowds[0], "click", { requests: 20_000 });
  const trials = await Promise.all([few, many].map(async ({ port }, i) => {
    const connection = stack.use(await Connection.open(port));
    // A prime step, so that each command is another session's, from anywhere in the database.
    return (round: number) => timed(() => crowds[i][round * 7919 % crowds[i].length].click(connection));
  }));
  yield ratio("A command, 100,000 / 100 stored sessions", await medians(trials, { rounds: 2001, warmUp: 200 }), 1.2);
}

async function* requests(): AsyncGenerator<Figure> {
  await using stack = new AsyncDisposableStack();
  const { port, memory } = await probed(stack);
  const visitors = await gather(port, atoll);
  const samples: Deno.MemoryUsage[] = [];
  while (samples.length < 10) {
    await rate(port, visitors, "plain", { requests: 40_000 });
    await rate(port, visitors, "page", { requests: 40_000 });
    await rate(port, visitors, "click", { requests: 20_000 });
    samples.push(await memory());
  }
  for (const [name, kind] of [["Heap", "heapUsed"], ["Resident size", "rss"]] as const) {
    // The resident size swings by a tenth from one sample to the next.
    const [first, last] = [samples.slice(0, 3), samples.slice(-3)].map((some) => median(some.map((one) => one[kind])));
    const note = `${samples.map((sample) => rounded(sample[kind] / MB)).join(", ")} MB`;
    yield { name: `${name}, end / start of a million requests`, value: last / first, unit: "×", atMost: 1.1, note };
  }
}

/** Matches the same ten URLs among `count` routes, half of them with a parameter. */
function matching(count: number): () => Promise<Time> {
  const path = (i: number, id: string): string[] => [`area${Math.floor(i / 10)}`, `page${i}`, ...i % 2 ? [id] : []];
  const files = Array.from(
    { length: count },
    (_, i) => [`${path(i, "[id]").join("/")}.tsx`, () => Promise.resolve({})],
  );
  const table = new RouteTable(Object.fromEntries(files));
  const urls = Array.from({ length: 10 }, (_, i) => path(count - 1 - i, "7"));
  return () =>
    timed(() => {
      for (let i = 0; i < 100_000; i++) if (!table.match(urls[i % 10]).value.file) throw new Error("No route matched.");
    });
}

export default async function* (): AsyncGenerator<Figure> {
  const times = await medians([matching(10), matching(1_000)], { rounds: 21, warmUp: 3 });
  yield ratio("100,000 matches, 1,000 / 10 routes", times, 1.1);
  yield* sessions();
  yield* requests();
}
