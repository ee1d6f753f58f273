/**
 * Forms made from schemas, with metrics and side-by-side comparison.
 *
 * @module
 */

export * from "./lib/features/forms/mod.ts";
export * from "./components/forms/mod.ts";
export * from "./components/forms/compare/mod.ts";
