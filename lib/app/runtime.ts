import type { Worker } from "../jobs/worker.ts";
import type { KeyedQueue } from "../state/queue.ts";
import type { Records } from "../state/records.ts";
import type { Sealer } from "../state/seal.ts";
import type { Signals } from "../state/signals.ts";
import type { Assets } from "./assets.ts";
import type { Background } from "./background.ts";
import type { Mode } from "./project.ts";
import type { Auth, Translator } from "./settings.ts";

/** What one app holds for all its requests. None of it belongs to a visitor. */
export interface Runtime {
  /** The app's folder. */
  readonly root: string;
  readonly kv: Deno.Kv;
  readonly records: Records;
  readonly sealer: Sealer;
  /** Empty, or a path with no slash at its end. */
  readonly basePath: string;
  readonly sessionLifetime: number;
  readonly maxSessionBytes: number;
  readonly maxAccountBytes: number;
  readonly maxFormFields: number;
  readonly maxInputDepth: number;
  readonly maxJobs: number;
  readonly jobLease: number;
  readonly trustedProxies: number;
  readonly mode: Mode;
  /** Whether mistakes are looked for harder, and errors are shown with their causes. */
  readonly isDev: boolean;
  /** Whether `inspect()` answers. */
  readonly inspectors: boolean;
  readonly assets: Assets;
  readonly sessionQueue: KeyedQueue;
  /** For the writers of each shared state. */
  readonly sharedQueue: KeyedQueue;
  /** Aborted when the server starts to stop. Streams end then, or it would wait for them for ever. */
  readonly stopping: AbortController;
  readonly background: Background;
  readonly signals: Signals;
  readonly worker: Worker;
  readonly auth?: Auth;
  readonly translator?: Translator;
  /** In development: a page that shows an error with its source. */
  readonly describeError?: (error: Error) => Promise<string>;
}
