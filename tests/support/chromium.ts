// Finds a browser for the tests: the one that ATOLL_BROWSER names, an installed one, or else one from npm.

import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { exclusively } from "./lock.ts";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];

export async function launchChromium() {
  const named = Deno.env.get("ATOLL_BROWSER");
  if (named && named !== "bundled") return await chromium.launch({ executablePath: named });
  const onPath = (Deno.env.get("PATH") ?? "").split(delimiter).flatMap((folder) =>
    NAMES.map((name) => join(folder, name))
  );
  const executablePath = named ? undefined : [...onPath, ...PLACES].find((path) => existsSync(path));
  return await chromium.launch(executablePath ? { executablePath } : await exclusively("chromium", unpackBundled));
}

async function unpackBundled() {
  if (Deno.build.os !== "linux" || Deno.build.arch !== "x86_64") {
    throw new Error("Cannot run the browser tests: no Chrome was found. Install it, or set ATOLL_BROWSER to its path.");
  }
  const { default: bundled, inflate } = await import("@sparticuz/chromium");
  const executablePath = await bundled.executablePath();
  // The libraries and fonts that a bare machine lacks.
  await inflate(join(dirname(fileURLToPath(import.meta.resolve("@sparticuz/chromium"))), "../bin/al2023.tar.br"));
  const extra = { LD_LIBRARY_PATH: join(tmpdir(), "al2023/lib"), FONTCONFIG_PATH: join(tmpdir(), "fonts") };
  return { executablePath, env: { ...Deno.env.toObject(), ...extra } };
}
