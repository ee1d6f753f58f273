import { handlers } from "../../scheduler.ts";

/** Runs the app's cron jobs, an hour from now. */
export async function handler(c) {
  const { now } = Date;
  Date.now = () => now() + 60 * 60_000;
  await Promise.all(handlers.map((handler) => handler()));
  Date.now = now;
  return c.json(handlers.length);
}
