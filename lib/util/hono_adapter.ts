// The places where Atoll changes Hono's request object, for which Hono has no API.

import type { Context } from "hono";

/** Has `c.req` stand for another request while `work` runs. Few routes ask for it, so it is made on demand. */
export async function withRequest<T>(c: Context, make: (own: Request) => Request, work: () => Promise<T>): Promise<T> {
  const own = c.req.raw;
  let other: Request | undefined;
  Object.defineProperty(c.req, "raw", {
    get: () => other ??= make(own),
    set: (replaced) => other = replaced,
  });
  try {
    return await work();
  } finally {
    Object.defineProperty(c.req, "raw", { value: own, writable: true });
  }
}

/** Has `c.req.param()` give these. Hono knows only the params of its own routes. */
export function setParams(c: Context, params: Record<string, string>): void {
  const param = (name?: string): unknown => name === undefined ? params : params[name];
  c.req.param = param as typeof c.req.param;
}
