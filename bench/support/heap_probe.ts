// Preloaded into a server that is measured. It answers on `PROBE_PORT` with its memory after a collection.

const { gc } = globalThis as unknown as { gc(): void };

Deno.serve({ hostname: "127.0.0.1", port: Number(Deno.env.get("PROBE_PORT")), onListen() {} }, () => {
  gc();
  return Response.json(Deno.memoryUsage());
}).unref();
