import { accounts } from "@atoll/core/auth";
import { runtimeOf } from "../../lib/app/create_app.ts";
import { findAccount } from "../../lib/features/auth/account.ts";
import { keys } from "../../lib/kv/kv.ts";
import { appWithAccounts } from "./accounts.tsx";
import { stoppedClock } from "./clock.ts";

export const ADA = "ada@example.com";
export const PASSWORD = "correct horse";

/** An app whose mail is collected. `register` and `signIn` each use a new browser, and give it. */
export async function appWithPasswords(options = {}, modules = {}, appOptions = {}) {
  const sent = [];
  const auth = accounts({ origin: "https://tools.example", sendMail: (mail) => sent.push(mail), ...options });
  const app = await appWithAccounts(modules, { auth, ...appOptions });
  const { kv, background } = runtimeOf(app);
  const send = async (path, fields, button) => await submit(await app.guest(path), fields, button);
  const mails = async (kind) => (await background.idle(), sent.filter((mail) => mail.kind === kind));
  return Object.assign(app, {
    kv,
    mails,
    account: (email = ADA) => findAccount(kv, keys.email(email)),
    register: (Email = ADA, Password = PASSWORD) => send("/register", { Email, Password }, "Create account"),
    signIn: (Email = ADA, Password = PASSWORD) => send("/login", { Email, Password }, "Sign in"),
    forgot: (Email = ADA) => send("/forgot", { Email }, "Send link"),
    reset: (link, password) => send(link, { "New password": password }, "Save and sign in"),
    /** The path of the last link of a kind. */
    link: async (kind) => (await mails(kind)).at(-1).link.replace("https://tools.example", ""),
  });
}

export async function submit(user, fields, button) {
  for (const [name, text] of Object.entries(fields)) await user.type(name, text);
  await user.click({ role: "button", name: button });
  return user;
}

/** Opens a page without script. It gives a function that posts its form, from a socket with this address. */
export async function plainForm(app, path, hostname = "192.0.2.1") {
  const res = await app.request(path);
  const cookie = res.headers.getSetCookie()[0].split(";")[0];
  const action = /<form[^>]* action="([^"]*)"/.exec(await res.text())[1].replaceAll("&amp;", "&");
  return (fields, headers = {}) => {
    const init = { method: "POST", headers: { cookie, ...headers }, body: new URLSearchParams(fields) };
    return app.request(path.split("?")[0] + action, init, { remoteAddr: { hostname } });
  };
}

/** Moves the clock on, until it is disposed. */
export function minutesLater(minutes) {
  const clock = stoppedClock();
  clock.advance(minutes * 60_000);
  return clock;
}

export async function everythingStored(kv) {
  const options = { depth: Infinity, strAbbreviateSize: Infinity, iterableLimit: Infinity };
  return Deno.inspect(await Array.fromAsync(kv.list({ prefix: [] })), options);
}
