// Two processes of the app in ./app on one denokv, behind a proxy that takes them in turn. All of it is on loopback.

import { join } from "node:path";
import { freePort, project } from "../support/project.ts";
import { until } from "../support/until.ts";

const TOKEN = "token-of-this-test";

function denokv(...args) {
  const path = Deno.env.get("ATOLL_DENOKV") || "denokv";
  try {
    return new Deno.Command(path, { args, env: { RUST_LOG: "error" } }).spawn();
  } catch (cause) {
    throw new Error(
      `Cannot run "${path}". Install it with "cargo install denokv --locked", and put it on PATH or name it in ATOLL_DENOKV.`,
      { cause },
    );
  }
}

function database(file) {
  const address = `127.0.0.1:${freePort()}`;
  const url = `http://${address}`;
  let child;
  return {
    url,
    async start() {
      child ??= denokv("--sqlite-path", file, "serve", "--access-token", TOKEN, "--addr", address);
      await until(async () => void await (await fetch(url)).body?.cancel());
    },
    async kill() {
      child?.kill("SIGKILL");
      await child?.status;
      child = undefined;
    },
  };
}

/** As a load balancer does, it answers 502 when a server is lost. `intercept` lets a test act around a request. */
function proxy(servers) {
  const stopping = new AbortController();
  const turns = { command: 0, other: 0 };
  const front = { intercept: (forward) => forward() };
  const options = { hostname: "127.0.0.1", port: 0, signal: stopping.signal, onListen() {} };
  const listener = Deno.serve(options, async (request) => {
    const { pathname, search } = new URL(request.url);
    const isCommand = request.headers.has("Atoll-Command");
    const body = request.body && await request.bytes();
    const envelope = isCommand ? (await new Response(body, request).formData()).get("_atoll") : "{}";
    const { command, input } = JSON.parse(envelope);
    // Commands have a turn of their own, or the patches between them could send them all to one server.
    const living = servers.filter((server) => server.isAlive);
    const server = living[turns[command ? "command" : "other"]++ % living.length];
    const headers = new Headers(request.headers);
    // fetch would unpack a body, and leave the header that says it is packed.
    headers.set("Accept-Encoding", "identity");
    const forward = () => server.request(pathname + search, { method: request.method, headers, body });
    try {
      const res = await front.intercept(forward, { server, command, input });
      return new Response(res.body && endingQuietly(res.body), res);
    } catch {
      return new Response("Bad Gateway", { status: 502 });
    }
  });
  return Object.assign(front, {
    url: `http://127.0.0.1:${listener.addr.port}`,
    [Symbol.asyncDispose]: () => (stopping.abort(), listener.finished),
  });
}

/** Deno would log the stream of a killed server as a fault of the proxy. */
function endingQuietly(body) {
  const reader = body.getReader();
  return new ReadableStream({
    async pull(stream) {
      const { value } = await reader.read().catch(() => ({}));
      if (value) stream.enqueue(value);
      else stream.close();
    },
    cancel: () => reader.cancel().catch(() => {}),
  });
}

export async function startCluster() {
  await using stack = new AsyncDisposableStack();
  const source = async (path) => [path, await Deno.readTextFile(join(import.meta.dirname, "app", path))];
  const app = stack.use(
    await project(Object.fromEntries(await Promise.all(["main.ts", "routes/index.tsx"].map(source)))),
  );
  const kv = database(join(app.root, "kv.sqlite3"));
  stack.defer(kv.kill);
  await kv.start();
  const { code, output } = await app.build();
  if (code !== 0) throw new Error(output);

  const env = { ATOLL_KV: kv.url, DENO_KV_ACCESS_TOKEN: TOKEN };
  const servers = [{}, {}];
  stack.defer(() => Promise.all(servers.map((server) => server.kill?.())));
  async function start(server) {
    const { stop, request, output, pid } = await app.start(env);
    const kill = () => (server.isAlive = false, stop("SIGKILL"));
    Object.assign(server, { request, output, pid, kill, isAlive: true });
  }
  /** Starts whatever a test has killed. */
  async function mend() {
    await kv.start();
    const starts = await Promise.allSettled(servers.filter((server) => !server.isAlive).map(start));
    for (const { reason } of starts) if (reason) throw reason;
  }
  await mend();
  const front = stack.use(proxy(servers));
  const owned = stack.move();
  return { kv, servers, front, mend, write: app.write, stop: () => owned.disposeAsync() };
}
