import process from "node:process";

/** A result, with its target if it has one. */
export interface Figure {
  name: string;
  value: number;
  unit: "ms" | "×" | "B" | "KB" | "MB";
  atMost?: number;
  atLeast?: number;
  note?: string;
}

/** In milliseconds. The CPU time is that of all threads, and suffers less from a busy machine. */
export interface Time {
  wall: number;
  cpu: number;
}

export function isMet({ value, atMost = Infinity, atLeast = -Infinity }: Figure): boolean {
  return value <= atMost && value >= atLeast;
}

export function describe(figure: Figure): string {
  const { name, value, unit, atMost, atLeast, note = "" } = figure;
  const bound = atMost !== undefined ? `≤ ${atMost}` : atLeast !== undefined ? `≥ ${atLeast}` : undefined;
  const target = bound === undefined ? "" : `${bound} ${unit}: ${isMet(figure) ? "met" : "MISSED"}`;
  return `${name.padEnd(52)}${rounded(value).padStart(8)} ${unit.padEnd(4)}${target.padEnd(20)}${note}`.trimEnd();
}

export function rounded(value: number): string {
  return value.toFixed(value < 0.1 ? 3 : value < 2 ? 2 : value < 100 ? 1 : 0);
}

export async function timed(work: () => unknown): Promise<Time> {
  const [start, usage] = [performance.now(), process.cpuUsage()];
  await work();
  const { user, system } = process.cpuUsage(usage);
  return { wall: performance.now() - start, cpu: (user + system) / 1000 };
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** The median time of each trial. They take turns, so that a change in the machine's load hits all alike. */
export async function medians(
  trials: ((round: number) => Promise<Time>)[],
  { rounds, warmUp = 0 }: { rounds: number; warmUp?: number },
): Promise<Time[]> {
  const times = trials.map((): Time[] => []);
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const [i, trial] of trials.entries()) times[i].push(await trial(round));
  }
  return times.map((all) => all.slice(warmUp))
    .map((kept) => ({ wall: median(kept.map(({ wall }) => wall)), cpu: median(kept.map(({ cpu }) => cpu)) }));
}

export function duration(name: string, { wall, cpu }: Time, atMost?: number): Figure {
  return { name, value: wall, unit: "ms", atMost, note: `CPU ${rounded(cpu)} ms` };
}

export function ratio(name: string, [base, time]: Time[], atMost?: number): Figure {
  const note = `${rounded(time.wall)} / ${rounded(base.wall)} ms; CPU ${rounded(time.cpu)} / ${rounded(base.cpu)} ms`;
  return { name, value: time.wall / base.wall, unit: "×", atMost, note };
}
