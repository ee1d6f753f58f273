import type { VNode } from "preact";

export function ProviderButtons(): VNode | null {
  return null;
}
