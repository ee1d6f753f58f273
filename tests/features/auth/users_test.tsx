import { assertEquals, assertRejects } from "@std/assert";
import { refuse, withState } from "@atoll/core";
import { accounts, createUser, deleteUser, findUser, getUser, listUsers, updateUser } from "@atoll/core/auth";
import { readAccount } from "../../../lib/features/auth/account.ts";
import { confirmPassword } from "../../../lib/features/auth/passwords.ts";
import { STORAGE } from "../../../lib/state/storage.ts";
import { appWithAccounts } from "../../support/accounts.tsx";

/** An app whose `run(fn)` calls `fn` in a route's handler. */
async function start(options) {
  let task;
  const app = await appWithAccounts({ "run.ts": { handler: async (c) => (await task(), c.body(null)) } }, options);
  async function run(fn) {
    let result;
    task = () => (result = fn()).catch(() => {});
    await app.request("/run");
    return await result;
  }
  return Object.assign(app, { run });
}

Deno.test("a user is made, found by id and by email, and changed in part", async () => {
  await using app = await start({ auth: accounts({ registration: false }) });
  const fields = { email: " Ann@Example.com ", password: "correct horse", name: " Ann ", roles: ["a", "a"] };
  const ann = await app.run(() => createUser(fields));
  assertEquals([ann.email, ann.name, ann.roles, ann.verifiedAt], ["ann@example.com", "Ann", ["a"], undefined]);
  assertEquals("password" in ann, false);
  assertEquals(await app.run(() => Promise.all([getUser(ann.id), findUser("ANN@example.com ")])), [ann, ann]);
  const check = async () => confirmPassword(await readAccount(STORAGE.get().kv, ann.id), fields.password);
  assertEquals(await app.run(() => withState(check)), true);

  await app.run(() => updateUser(ann.id, { settings: { rows: 5 }, email: "not@example.com" }));
  assertEquals(await app.run(() => getUser(ann.id)), { ...ann, settings: { rows: 5 } });
  const bob = await app.run(() => createUser({ email: "bob@example.com", verified: true }));
  assertEquals(bob.verifiedAt, bob.createdAt);
});

Deno.test("bad input is refused with its reason, and stores nothing", async () => {
  await using app = await start();
  const ann = await app.run(() => createUser({ email: "ann@example.com" }));
  const long = "x".repeat(5000);
  const cases = [
    [() => createUser({ email: "ANN@example.com" }), "already an account with this email"],
    [() => createUser({ email: "bob" }), "“bob” is not an email address"],
    [() => createUser({ email: "bob@example.com", password: "" }), "at least 8 characters"],
    [() => updateUser(ann.id, { name: "Ann", roles: ["two words"] }), "“two words” is not a role"],
    [() => updateUser("nobody", { name: "Bob" }), "no longer exists"],
    [() => deleteUser("nobody"), "no longer exists"],
    [() => listUsers({ limit: 501 }), "limit is 501"],
  ];
  for (const [fn, text] of cases) await assertRejects(() => app.run(fn), Error, text);
  assertEquals((await app.run(() => listUsers())).users, [ann]);
  for (const text of ["", "nobody", long]) {
    assertEquals(await app.run(() => Promise.all([getUser(text), findUser(text)])), [undefined, undefined]);
  }
  assertEquals((await app.run(() => listUsers({ prefix: long, after: long }))).users, []);
});

Deno.test("users are listed by email, a page at a time", async () => {
  await using app = await start();
  for (const name of ["bo", "é", "al", "bea", "cy", "b"]) await app.run(() => createUser({ email: `${name}@x` }));
  async function pages(range) {
    const { users, next } = await app.run(() => listUsers(range));
    return [users.map(({ email }) => email.slice(0, -2)).join(), ...next ? await pages({ ...range, after: next }) : []];
  }
  assertEquals(await pages({ limit: 3 }), ["al,b,bea", "bo,cy,é"]);
  assertEquals(await pages({ limit: 2, prefix: " B" }), ["b,bea", "bo"]);
  assertEquals(await pages({ prefix: "b", after: "a" }), ["b,bea,bo"]);
  assertEquals(await pages({ prefix: "b", after: "c" }), [""]);
});

Deno.test("deleting a user signs them out and frees their email, unless onDelete refuses", async () => {
  const deleted = [];
  const onDelete = (user) => user.roles.includes("owner") ? refuse("Hand over first.") : deleted.push(user.email);
  await using app = await start({ auth: accounts({ onDelete }) });
  const browser = await app.as("ann@example.com", { roles: "owner" });
  const { id } = await app.run(() => findUser("ann@example.com"));
  await assertRejects(() => app.run(() => deleteUser(id)), Error, "Hand over first.");
  await app.run(() => updateUser(id, { roles: [] }));
  await app.run(() => deleteUser(id));
  await browser.reload();
  browser.assertText("I am a guest");
  assertEquals([deleted, await app.run(() => getUser(id))], [["ann@example.com"], undefined]);
  await app.run(() => createUser({ email: "ann@example.com" }));
});
