import type { VNode } from "preact";

export function JoinedProviders(): VNode | null {
  return null;
}
