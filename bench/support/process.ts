import { Connection } from "./connection.ts";

export interface Program {
  folder: string;
  command: string[];
  env?: Record<string, string>;
}

/** A server that runs as a process of its own. Disposing of it ends it. */
export interface Running extends AsyncDisposable {
  readonly port: number;
  readonly pid: number;
}

const START_TIMEOUT = 30_000;

/** Runs a program to its end, and throws its output if it fails. */
export async function complete({ folder, command: [name, ...args], env }: Program): Promise<void> {
  const { success, stdout, stderr } = await new Deno.Command(name, { args, cwd: folder, env }).output();
  if (!success) throw new Error(`${name} ${args.join(" ")} failed:\n${await new Blob([stdout, stderr]).text()}`);
}

/** Starts a server on the `PORT` that it is given, and resolves as soon as that takes connections. */
export async function launch(
  { folder, command: [name, ...args], env }: Program,
  signal: Deno.Signal = "SIGKILL",
): Promise<Running> {
  const port = freePort();
  const child = new Deno.Command(name, {
    args,
    cwd: folder,
    env: { PORT: String(port), ATOLL_HOST: "127.0.0.1", ...env },
    stdout: "null",
  }).spawn();
  let hasEnded = false;
  const ended = child.status.then(() => {
    hasEnded = true;
  });
  function kill(): Promise<void> {
    if (!hasEnded) child.kill(signal);
    return ended;
  }
  for (const deadline = Date.now() + START_TIMEOUT; !hasEnded && Date.now() < deadline;) {
    using probe = await Connection.open(port).catch(() => undefined);
    if (probe) return { port, pid: child.pid, [Symbol.asyncDispose]: kill };
    await new Promise((resolve) => setTimeout(resolve, 2));
  }
  await kill();
  throw new Error(`${name} ${args.join(" ")} did not start.`);
}

/** A temporary folder that is removed with the stack. */
export async function scratchFolder(stack: AsyncDisposableStack): Promise<string> {
  return stack.adopt(
    await Deno.makeTempDir({ prefix: "atoll-bench-" }),
    (path) => Deno.remove(path, { recursive: true }),
  );
}

export function freePort(): number {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}
