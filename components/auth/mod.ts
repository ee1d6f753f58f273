export * from "./account/mod.ts";
export { accounts } from "./accounts.ts";
export * from "./password/mod.ts";
export * from "./provider/mod.ts";
