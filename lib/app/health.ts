import type { Context } from "hono";
import { keys } from "../kv/kv.ts";
import { logError } from "../util/log.ts";

const TIMEOUT = 2_000;

/** Answers 200 if the database can be read in time, and else 503. Anyone may ask, so the cause goes only to the log. */
export async function answerHealth(c: Context, kv: Deno.Kv): Promise<Response> {
  const { promise: late, reject } = Promise.withResolvers<never>();
  const timer = setTimeout(() => reject(new Error(`The database did not answer within ${TIMEOUT} ms.`)), TIMEOUT);
  c.header("Cache-Control", "no-store");
  try {
    await Promise.race([kv.get(keys.bell), late]);
    return c.json({ status: "ok" });
  } catch (error) {
    logError("The health check failed:", error);
    return c.json({ status: "unavailable" }, 503);
  } finally {
    clearTimeout(timer);
  }
}
