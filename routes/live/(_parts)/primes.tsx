import { job, Region, shared } from "@atoll/core";
import { Button, JobProgress } from "@atoll/core/components";
import { rationJobs } from "../../(_parts)/ration.ts";

const MILLIONS = [1, 10, 30];
const SLICE = 25_000;

const countPrimes = job("count primes", async (limit: number, { progress }) => {
  let count = 0;
  for (let from = 0; from < limit; from += SLICE) {
    await progress(from / limit, `${count.toLocaleString("en")} so far`);
    for (let n = from; n < from + SLICE; n++) if (isPrime(n)) count++;
    // The same process answers requests, and gets its turn here.
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  return count;
});

export async function Primes() {
  const { state, command } = await shared("primes", { id: "", millions: 0 });
  const run = await countPrimes.get(state.id);
  const isBusy = run?.status === "waiting" || run?.status === "running";

  const start = (millions: number) =>
    command(`count ${millions}`, async () => {
      await rationJobs();
      state.id = countPrimes.start(millions * 1_000_000);
      state.millions = millions;
    });

  return (
    <Region
      id="primes"
      as="section"
      aria-label="A long job"
      class="border-base-content/15 rounded-box space-y-3 border p-3"
    >
      <div class="flex flex-wrap items-center justify-between gap-3">
        <div>
          <h2 class="font-semibold">A long job</h2>
          <p class="at-muted">Count the primes below a number. It goes on if you leave.</p>
        </div>
        <div class="flex gap-2">
          {MILLIONS.map((n) => <Button key={n} command={start(n)} disabled={isBusy}>{n} million</Button>)}
        </div>
      </div>
      <JobProgress of={run} label={`Primes below ${state.millions} million`}>
        <strong>{run?.result?.toLocaleString("en")} primes</strong>
      </JobProgress>
    </Region>
  );
}

function isPrime(n: number): boolean {
  if (n % 2 === 0) return n === 2;
  for (let divisor = 3; divisor * divisor <= n; divisor += 2) if (n % divisor === 0) return false;
  return n > 1;
}
