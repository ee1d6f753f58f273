export type { User } from "./account.ts";
export { requireRole, requireUser, returnPath } from "./guards.ts";
export { currentUser, signIn, signOut } from "./sessions.ts";
export type { AccountsOptions } from "./settings.ts";
export type { PasswordOptions } from "./password_options.ts";
export type { ProviderOptions } from "./provider_options.ts";
