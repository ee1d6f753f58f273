import { refuse, shared } from "@atoll/core";

const HOUR = 3_600_000;
const MAX_STARTS = 60;

/** Anyone may start the demos' jobs, and each is kept for a week. This bounds their number. */
export async function rationJobs(): Promise<void> {
  const { state } = await shared("job starts", { times: [] as number[] });
  state.times = [...state.times.filter((time) => time > Date.now() - HOUR), Date.now()];
  if (state.times.length > MAX_STARTS) refuse(`This demo starts ${MAX_STARTS} jobs an hour. Try again later.`);
}
