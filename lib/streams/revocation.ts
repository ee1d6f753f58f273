import { ScopeKey } from "../context/scope.ts";

/** Calls `revoke` once the current request's sign-in has ended or changed, unless `until` aborts first. */
export type WhenRevoked = (revoke: () => void, until: AbortSignal) => Promise<void>;

/** Set in an app that has accounts. */
export const WHEN_REVOKED: ScopeKey<WhenRevoked> = new ScopeKey();
