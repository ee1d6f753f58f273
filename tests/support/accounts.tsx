import { context } from "@atoll/core";
import { accounts, currentUser, signIn, signOut } from "@atoll/core/auth";
import { visit } from "@atoll/core/testing";
import { findAccount } from "../../lib/features/auth/account.ts";
import { changeAccount, createAccount } from "../../lib/features/auth/changes.ts";
import { keys } from "../../lib/kv/kv.ts";
import { STORAGE } from "../../lib/state/storage.ts";
import { appWith } from "./app.ts";

/** A route that signs in with no password: `/login/as?email=…&roles=a,b`. It makes the account if there is none. */
export const BACK_DOOR = {
  "login/as.ts": {
    async handler(c) {
      const { email, roles, next = "/" } = c.req.query();
      const { id } = await findAccount(STORAGE.get().kv, keys.email(email)) ?? await createAccount(email);
      if (roles !== undefined) await changeAccount(id, (account) => account.roles = roles.split(",").filter(Boolean));
      await signIn(id);
      return c.redirect(next);
    },
  },
  "login/out.ts": { handler: async (c) => (await signOut({ everywhere: !!c.req.query("all") }), c.redirect("/")) },
};

export const Who = () => <p>I am {currentUser()?.email ?? "a guest"} at {context().req.path}</p>;

/** An app with accounts and these routes. `as(email)` gives a new browser that is signed in. */
export async function appWithAccounts(modules = {}, { auth = accounts(), ...options } = {}) {
  const app = await appWith({ "index.tsx": Who, ...BACK_DOOR, ...modules }, { auth, ...options });
  const guest = (path = "/") => visit(path, { app });
  return Object.assign(app, { guest, as: (email, query) => guest(loginUrl(email, query)) });
}

export function loginUrl(email, query = {}) {
  return `/login/as?${new URLSearchParams({ email, ...query })}`;
}
