// The names of what a page can follow. They reach the browser, so they are digests.

import { digest } from "../util/digest.ts";

const named = (kind: string) => (name: string): string => digest(`${kind} ${name}`, 16);

export const topics: Record<"shared" | "visitor" | "app" | "job", (name: string) => string> = {
  shared: named("shared"),
  /** By an account's id, or a guest's session. */
  visitor: named("visitor"),
  app: named("app"),
  job: named("job"),
};
