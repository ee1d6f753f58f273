import { SpreadsheetError } from "./error.ts";
import type { Job, Reply } from "./worker/main.ts";

/** How many text files are worked on at once. A workbook needs all the memory, and takes every place. */
const PLACES = 2;
/** How long a worker may take over one step, and its caller before asking for the next. */
const PATIENCE_MS = 120_000;

let free = PLACES;
const waiting = new Set<{ places: number; start(): void }>();

function admit(): void {
  for (const next of waiting) {
    if (next.places > free) return;
    waiting.delete(next);
    free -= next.places;
    next.start();
  }
}

/** Waits its turn, and gives the function that ends the turn. */
function takeTurn(places: number, signal?: AbortSignal): Promise<() => void> {
  signal?.throwIfAborted();
  return new Promise((resolve, reject) => {
    function leave() {
      waiting.delete(entry);
      reject(signal!.reason);
      admit();
    }
    function start() {
      signal?.removeEventListener("abort", leave);
      resolve(() => {
        free += places;
        admit();
      });
    }
    const entry = { places, start };
    signal?.addEventListener("abort", leave, { once: true });
    waiting.add(entry);
    admit();
  });
}

/**
 * Runs a job in a worker of its own, which gives all its memory back when it ends. The worker is at most one result
 * ahead of the caller. `prepare` is called when it is the job's turn, so a job that waits holds no copy of its file.
 */
export async function* runJob<T>(
  prepare: () => Job | Promise<Job>,
  { workbook, signal }: { workbook: boolean; signal?: AbortSignal },
): AsyncGenerator<T> {
  const endTurn = await takeTurn(workbook ? PLACES : 1, signal);
  let worker: Worker | undefined;
  let reply = Promise.withResolvers<Reply | void>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let stopped: { reason: unknown } | undefined;

  function stop(reason?: unknown) {
    if (stopped) return;
    stopped = { reason };
    clearTimeout(timer);
    signal?.removeEventListener("abort", abort);
    worker?.terminate();
    endTurn();
    reply.resolve();
  }
  function abort() {
    stop(signal!.reason);
  }
  function ask(job?: Job) {
    reply = Promise.withResolvers();
    clearTimeout(timer);
    timer = setTimeout(stop, PATIENCE_MS, new SpreadsheetError("limit", "it takes too long. Try a smaller file."));
    worker!.postMessage(job, job && "bytes" in job ? [job.bytes.buffer] : []);
  }

  try {
    worker = new Worker(import.meta.resolve("./worker/main.ts"), { type: "module" });
    worker.onmessage = ({ data }) => reply.resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      stop(new Error(`The spreadsheet worker failed: ${event.message}`));
    };
    const job = await prepare();
    signal?.throwIfAborted();
    signal?.addEventListener("abort", abort);
    if (!stopped) ask(job);
    while (true) {
      const answer = await reply.promise;
      if (stopped || !answer) throw stopped!.reason;
      if ("done" in answer) return;
      if ("error" in answer) {
        throw answer.code ? new SpreadsheetError(answer.code, answer.error.message, answer.error) : answer.error;
      }
      ask();
      yield answer.value as T;
    }
  } finally {
    stop();
  }
}
