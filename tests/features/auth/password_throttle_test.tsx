import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { accounts } from "@atoll/core/auth";
import { sweep } from "../../../lib/state/sweep.ts";
import { storedKeys } from "../../support/app.ts";
import { ADA, appWithPasswords, minutesLater, PASSWORD, plainForm } from "../../support/passwords.tsx";

const [IN, WRONG, THROTTLED] = [303, 200, 422];

async function attempt(app, email, password, address) {
  return (await (await plainForm(app, "/login", address))({ email, password })).status;
}

Deno.test("after ten wrong passwords an email waits 15 minutes, whether or not it has an account", async () => {
  await using app = await appWithPasswords();
  await app.register();
  for (const email of [ADA, "nobody@example.com"]) {
    for (let i = 0; i < 10; i++) assertEquals(await attempt(app, email.toUpperCase(), "guess", `192.0.2.${i}`), WRONG);
    const res = await (await plainForm(app, "/login"))({ email, password: PASSWORD });
    const html = await res.text();
    assertStringIncludes(html, "There have been too many attempts. Try again in 15 min.");
    assertStringIncludes(html, `value="${email}"`);
  }
  using _ = minutesLater(15);
  assertEquals(await attempt(app, ADA, PASSWORD), IN);
});

Deno.test("guesses sent at once to two servers do not slip past the limit", async () => {
  await using one = await appWithPasswords({ attempts: { passwordsPerEmail: 3 } });
  await using two = await appWithPasswords({ attempts: { passwordsPerEmail: 3 } }, {}, { kv: one.kv });
  const statuses = await Promise.all(Array.from({ length: 12 }, (_, i) => attempt(i % 2 ? one : two, ADA, `${i}`)));
  assertEquals(statuses.sort(), [...Array(3).fill(WRONG), ...Array(9).fill(THROTTLED)]);
});

Deno.test("a right password clears its email's count, but buys its address no more guesses", async () => {
  await using app = await appWithPasswords({ attempts: { passwordsPerEmail: 2, passwordsPerAddress: 3 } });
  await app.register();
  const statuses = [];
  for (const password of ["a", PASSWORD, "b", PASSWORD, "c", PASSWORD]) {
    statuses.push(await attempt(app, ADA, password));
  }
  assertEquals(statuses, [WRONG, IN, WRONG, IN, WRONG, THROTTLED]);
  assertEquals(await attempt(app, ADA, PASSWORD, "192.0.2.2"), IN);
});

Deno.test("a forwarded address counts only behind a trusted proxy", async () => {
  for (const [trustedProxies, expected] of [[0, THROTTLED], [1, WRONG]]) {
    await using app = await appWithPasswords({ attempts: { passwordsPerAddress: 1 } }, {}, { trustedProxies });
    const post = await plainForm(app, "/login");
    await post({ email: ADA, password: "a" }, { "X-Forwarded-For": "198.51.100.1" });
    assertEquals((await post({ email: ADA, password: "b" }, { "X-Forwarded-For": "198.51.100.2" })).status, expected);
  }
});

Deno.test("registrations are limited, and one whose handler runs again is counted once", async () => {
  await using app = await appWithPasswords({ attempts: { registrationsPerAddress: 3 } });
  const posts = await Promise.all([1, 2, 3].map(() => plainForm(app, "/register")));
  const replies = await Promise.all(posts.map((post) => post({ email: ADA, password: PASSWORD })));
  assertEquals(replies.map(({ status }) => status).sort(), [200, 200, 303]);
  assertEquals((await (await plainForm(app, "/register"))({ email: "b@example.com", password: PASSWORD })).status, 422);
});

Deno.test("mail is limited by email and by address, which does not stop a registration", async () => {
  await using app = await appWithPasswords({ attempts: { mailsPerEmail: 1, mailsPerAddress: 5 } });
  await app.register();
  for (const email of [ADA, "nobody@example.com"]) {
    (await app.forgot(email)).assertText("a link is on its way");
    assertStringIncludes(JSON.stringify((await app.forgot(email)).notices), "Try again in 60 min.");
  }
  (await app.register("bob@example.com")).assertText("I am bob@example.com");
  assertEquals([(await app.mails("reset")).length, (await app.mails("verify")).length], [1, 1]);
});

Deno.test("the sweep frees counts and tokens once they have expired, and no sooner", async () => {
  await using app = await appWithPasswords();
  await app.register();
  await app.signIn(ADA, "guess");
  await app.forgot();
  await app.mails();
  const left = async () => [(await storedKeys(app.kv, "attempts")).length, (await storedKeys(app.kv, "token")).length];
  assertEquals(await left(), [6, 2]);
  {
    using _ = minutesLater(30);
    await app.signIn(ADA, "guess");
    await app.forgot();
    await app.mails();
  }
  await sweep(app.kv, { now: Date.now() + 70 * 60_000 });
  assertEquals(await left(), [0, 2]);
  await sweep(app.kv, { now: Date.now() + 25 * 60 * 60_000 });
  assertEquals(await left(), [0, 0]);
  assertEquals((await storedKeys(app.kv, "due")).filter((key) => key[3] === "atoll"), []);
});

Deno.test("a limit that makes no sense stops the start", () => {
  assertThrows(() => accounts({ attempts: { mailsPerEmail: 0 } }), Error, "attempts.mailsPerEmail is 0");
  assertThrows(() => accounts({ attempts: { mails: 1 } }), Error, 'attempts has "mails"');
});
