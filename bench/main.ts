// `deno task bench [name...]`. A topic is a file in topics/ whose default export yields figures.

import { availableParallelism, cpus, loadavg } from "node:os";
import { describe, type Figure, isMet } from "./support/figure.ts";

const TOPICS = new URL("./topics/", import.meta.url);

const files = new Map(
  [...Deno.readDirSync(TOPICS)].map(({ name }) => name).sort().map((file) => [file.replace(/\.tsx?$/, ""), file]),
);

async function run(name: string): Promise<boolean> {
  console.log(`\n${name} (load ${loadavg()[0].toFixed(1)})`);
  const topic: { default: () => AsyncIterable<Figure> } = await import(new URL(files.get(name)!, TOPICS).href);
  let areMet = true;
  for await (const figure of topic.default()) {
    console.log(`  ${describe(figure)}`);
    areMet &&= isMet(figure);
  }
  return areMet;
}

/** In a process of its own, so that no topic gets another's compiled code, caches or garbage. */
async function spawn(name: string): Promise<boolean> {
  const command = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--v8-flags=--expose-gc", import.meta.url, "--here", name],
  });
  return (await command.spawn().status).success;
}

if (Deno.args[0] === "--here") Deno.exit(await run(Deno.args[1]) ? 0 : 1);

const unknown = Deno.args.find((name) => !files.has(name));
if (unknown !== undefined) {
  console.error(`Cannot run the benchmark "${unknown}". Choose from: ${[...files.keys()].join(", ")}.`);
  Deno.exit(2);
}

console.log(`Deno ${Deno.version.deno}, ${Deno.build.target}, ${availableParallelism()} × ${cpus()[0].model}`);
for (const name of Deno.args.length > 0 ? Deno.args : files.keys()) {
  if (!await spawn(name)) Deno.exitCode = 1;
}
