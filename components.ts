/**
 * The application controls. Each is written with the exports of `@atoll/core` alone.
 *
 * @module
 */

export * from "./components/basic/mod.ts";
export * from "./components/dialog/mod.ts";
export * from "./components/dropdown/mod.ts";
export * from "./components/inspector/mod.ts";
export * from "./components/layout/mod.ts";
export * from "./components/network/mod.ts";
export * from "./components/search/mod.ts";
export * from "./components/tabs/mod.ts";
export * from "./components/tree/mod.ts";
