/**
 * Accounts, their pages, and guards.
 *
 * @module
 */

export * from "./lib/features/auth/mod.ts";
export * from "./components/auth/mod.ts";
