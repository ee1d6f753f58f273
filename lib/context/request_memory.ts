// What `load` and `once` remember for the length of a request.

import { ScopeKey, type ScopeValue } from "./scope.ts";

export const LOADS: ScopeKey<Map<string, unknown>> = new ScopeKey();
export const ONCES: ScopeKey<Map<string, unknown>> = new ScopeKey();

export function freshMemory(): ScopeValue[] {
  return [LOADS.is(new Map()), ONCES.is(new Map())];
}
