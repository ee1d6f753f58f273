import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { MiddlewareHandler } from "hono";
import type { RouteFiles } from "../routing/route_table.ts";
import type { Mode } from "./project.ts";

/** What `accounts()` gives. Its parts are Atoll's own, and may change. */
export interface Auth {
  /** Pages, for the URLs that the app has no file for. */
  readonly routes: RouteFiles;
  /** Runs before all of the app's own code. */
  readonly middleware: MiddlewareHandler[];
}

/** The options of `createApp`. Each wins over the environment variable that it names. */
export interface AppOptions {
  /** The folder that holds `routes/`, `islands/` and `static/`. By default, the working directory. */
  root?: string | URL;
  /** The path that the whole app lives under, such as `"/tools"`. */
  basePath?: string;
  /** Gives the app accounts: `accounts()` from `@atoll/core/auth`. */
  auth?: Auth;
  /** An open database, a file, a KV Connect URL or `":memory:"`. `ATOLL_KV`. */
  kv?: Deno.Kv | string;
  /** Seals what browsers keep for the server; at least 32 characters. `ATOLL_SECRET`. */
  secret?: string;
  /** `ATOLL_MODE`; `"production"` by default. */
  mode?: Mode;
  /** Milliseconds that a session lasts after its last use; 30 days by default. */
  sessionLifetime?: number;
  /** Bytes in a request's body, uploads included; 10 MiB by default. */
  maxBodySize?: number;
  /** Bytes that one session may keep in its stores and large instances; 256 MiB by default. */
  maxStoredBytes?: number;
  /** Other origins that may post to the app, such as `"https://partner.example"`. */
  trustedOrigins?: readonly string[];
  /** How many proxies stand before the app and add to `X-Forwarded-For`; none by default. `ATOLL_TRUSTED_PROXIES`. */
  trustedProxies?: number;
  /** Whether inspectors show each visitor all of their own state. By default they do, except in production. */
  inspectors?: boolean;
}

type Optional = "auth" | "kv" | "secret";
export type Settings = Required<Omit<AppOptions, "root" | Optional>> & Pick<AppOptions, Optional> & { root: string };

const MIN_SECRET_LENGTH = 32;

export function readSettings(options: AppOptions): Settings {
  const { root = ".", basePath = "", sessionLifetime = 30 * 24 * 60 * 60_000, maxBodySize = 10 * 2 ** 20 } = options;
  const { maxStoredBytes = 256 * 2 ** 20 } = options;
  const mode = options.mode ?? env("ATOLL_MODE") ?? "production";
  const secret = options.secret ?? env("ATOLL_SECRET");
  if (mode !== "production" && mode !== "development" && mode !== "test") {
    invalid(`the mode is "${mode}". Use "production", "development" or "test"`);
  }
  if (!/^(\/[\w~-][\w.~-]*)*\/?$/.test(basePath)) invalid(`basePath is "${basePath}". Write it as "/tools"`);
  if (secret !== undefined && secret.length < MIN_SECRET_LENGTH) {
    invalid(`the secret has ${secret.length} characters. Give it at least ${MIN_SECRET_LENGTH}`);
  }
  for (const [name, value] of Object.entries({ sessionLifetime, maxBodySize, maxStoredBytes })) {
    if (!Number.isSafeInteger(value) || value <= 0) invalid(`${name} is ${value}. Use a whole number above 0`);
  }
  const proxies = options.trustedProxies ?? env("ATOLL_TRUSTED_PROXIES") ?? 0;
  if (!/^\d+$/.test(String(proxies))) invalid(`trustedProxies is "${proxies}". Use the number of proxies, such as 1`);
  if (options.auth !== undefined && !options.auth?.routes) invalid(`auth must be what accounts() gives`);
  const { inspectors = mode !== "production" } = options;
  if (typeof inspectors !== "boolean") invalid(`inspectors is ${JSON.stringify(inspectors)}. Use true or false`);
  return {
    root: resolve(String(root).startsWith("file:") ? fileURLToPath(root) : String(root)),
    basePath: basePath.replace(/\/$/, ""),
    // A test must not write to the database that the shell happens to name.
    kv: options.kv ?? (mode === "test" ? ":memory:" : env("ATOLL_KV")),
    trustedOrigins: options.trustedOrigins ?? [],
    trustedProxies: Number(proxies),
    auth: options.auth,
    inspectors,
    mode,
    secret,
    sessionLifetime,
    maxBodySize,
    maxStoredBytes,
  };
}

export async function openKv({ kv, root }: Settings): Promise<Deno.Kv> {
  if (typeof kv === "object") return kv;
  if (!Deno.openKv) invalid(`Deno KV is switched off. Add "unstable": ["kv"] to deno.json`);
  if (kv === undefined && env("DENO_DEPLOY")) return await Deno.openKv();
  const location = kv ?? join(root, ".atoll", "kv.sqlite3");
  if (!/^(https?:|:memory:$)/.test(location)) await Deno.mkdir(dirname(location), { recursive: true });
  return await Deno.openKv(location);
}

/** Where to listen. Development shows source code, so it stays on this machine unless told otherwise. */
export function listenAddress(isDev: boolean): { port: number; hostname: string } {
  const port = env("PORT") ?? "8000";
  if (!/^\d+$/.test(port) || Number(port) > 65_535) invalid(`PORT is "${port}". Use a number up to 65535`);
  return { port: Number(port), hostname: env("ATOLL_HOST") ?? (isDev ? "127.0.0.1" : "0.0.0.0") };
}

function env(name: string): string | undefined {
  return Deno.env.get(name) || undefined;
}

function invalid(reason: string): never {
  throw new Error(`Cannot start: ${reason}.`);
}
