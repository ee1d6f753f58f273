import type { Context } from "hono";
import { HTTPException } from "hono/http-exception";
import { LRUCache } from "lru-cache";
import { notice } from "../context/notices.ts";
import { isCommandRequest } from "../page/request.ts";
import { VISITOR } from "../state/visitor.ts";
import { clientAddress } from "./address.ts";

/** A session that has been quiet may send this many seconds' worth of commands at once. */
const BURST_SECONDS = 10;
/** A session that is forgotten starts with a full bucket. */
const MAX_SESSIONS = 10_000;

/** Refuses a session's commands past `rate` a second, before anything is read. The page's script sends them again. */
export function limitCommandRate(rate: number): (c: Context) => void {
  const buckets = new LRUCache<string, { tokens: number; time: number }>({ maxSize: MAX_SESSIONS });
  const burst = rate * BURST_SECONDS;

  return (c) => {
    if (rate === Infinity || !isCommandRequest(c)) return;
    const key = VISITOR.get().cookie?.digest ?? clientAddress();
    const now = Date.now();
    const bucket = buckets.get(key) ?? { tokens: burst, time: now };
    buckets.set(key, bucket, { size: 1 });
    bucket.tokens = Math.min(burst, bucket.tokens + Math.max(0, now - bucket.time) * rate / 1000);
    bucket.time = now;
    if (bucket.tokens < 1) {
      c.header("Retry-After", "1");
      throw new HTTPException(429, { message: notice("tooFast", { rate }) });
    }
    bucket.tokens--;
  };
}
