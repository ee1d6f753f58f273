// Work that outlasts its command. It runs as an `after` task, keeps its progress in a store, and the page polls.

import type { VNode } from "preact";
import { after, instance, type Store, store, withState } from "@atoll/core";
import { Poller } from "../../islands/uploader.tsx";

/** How a job stands. */
export interface Job {
  /** Tells this run from earlier ones under the same id. */
  key: string;
  /** It has stalled when its server has not been heard from by the deadline. */
  status: "running" | "done" | "failed" | "stalled";
  deadline: number;
  /** From 0 to 1, once it is known. */
  progress?: number;
  /** The cause of a failure, if it is fit to show. */
  error?: string;
}

/** What the work of a job is given. Once the job is cancelled or replaced, the signal aborts and `step` throws. */
export interface Run {
  signal: AbortSignal;
  /** Runs `fn` as a handler, and commits it together with what it says of the job. */
  step<T>(fn: () => T | Promise<T>, news?: Partial<Job>): Promise<T>;
}

interface Task {
  /** Its last step sets the status to `"done"`. */
  work(run: Run): Promise<unknown>;
  /** Runs as a handler when the work throws, and gives the message to show, if there is one. */
  onError(error: unknown): string | undefined | Promise<string | undefined>;
}

const HEARTBEAT = 2_000;
const PATIENCE = 30_000;

function recordOf(id: string): Store<Job> {
  return store(id);
}

export function readJob(id: string): Promise<Job | undefined> {
  return recordOf(id).get(0);
}

/** Forgets a job. Its work stops at its next step or heartbeat, on whichever server it runs. */
export function cancelJob(id: string): void {
  recordOf(id).clear();
}

/** Starts a job once the running handler has committed, in the place of any other with this id. */
export function startJob(id: string, { work, onError }: Task): void {
  const key = crypto.randomUUID();
  const ending = new AbortController();
  const { signal } = ending;
  recordOf(id).set(0, { key, status: "running", deadline: Date.now() + PATIENCE });

  function step<T>(fn: (job: Job) => T | Promise<T>, news?: Partial<Job>): Promise<T> {
    return withState(async () => {
      const job = await readJob(id);
      if (job?.key !== key || job.status !== "running") ending.abort();
      signal.throwIfAborted();
      const result = await fn(job!);
      if (news) recordOf(id).set(0, { ...job!, ...news, deadline: Date.now() + PATIENCE });
      return result;
    });
  }

  after(async () => {
    // A heartbeat that fails is made up for by the next one, or else by the deadline.
    const heartbeat = setInterval(() => step(() => {}, {}).catch(() => {}), HEARTBEAT);
    try {
      await work({ signal, step });
    } catch (error) {
      await step(async (job) => job.error = await onError(error), { status: "failed" }).catch((error) => {
        if (!signal.aborted) throw error;
      });
    } finally {
      clearInterval(heartbeat);
    }
  });
}

interface PollingProps {
  id: string;
  job: Job;
  /** A handler that runs once when the job is done. */
  onDone?: () => unknown;
  /** A handler that cleans up after a server that has gone. */
  onStalled: () => unknown;
}

/** Keeps the page up to date while a job runs. */
export function Polling({ id, job, onDone, onStalled }: PollingProps): VNode | null {
  if (job.status === "failed" || job.status === "stalled") return null;
  const { command } = instance(`${id}:polling`, {}, { scope: "page" });
  const poll = command("poll", { pure: true }, async () => {
    if (job.status !== "running" || Date.now() < job.deadline) return;
    recordOf(id).set(0, { ...job, status: "stalled" });
    await onStalled();
  });
  const isDone = job.status === "done";
  return (
    <Poller
      job={job.key}
      isDone={isDone}
      onPoll={poll}
      onDone={isDone && onDone ? command("done", onDone) : undefined}
    />
  );
}
