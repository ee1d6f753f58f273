import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { hashPassword, passwordProblem } from "../../../lib/features/auth/passwords.ts";
import { makeHash, matchesHash, MAX_RUNNING, MAX_WAITING } from "../../../lib/features/auth/scrypt.ts";

Deno.test("a password is hashed at OWASP's cost while the event loop goes on turning", async () => {
  let hash, turns = 0;
  hashPassword("correct horse").then((made) => hash = made);
  for (; !hash; turns++) await new Promise((resolve) => setTimeout(resolve));
  assertMatch(hash, /^\$scrypt\$ln=17,r=8,p=1\$[\w+/]{22}\$[\w+/]{43}$/);
  assert(turns > 3, `Only ${turns} turns`);
});

Deno.test("a hash is checked by the parameters in it, as in the example of RFC 7914", async () => {
  const key = Uint8Array.fromHex("fdbabe1c9d3472007856e7190d01e9fe").toBase64({ omitPadding: true });
  const hash = `$scrypt$ln=10,r=8,p=16$TmFDbA$${key}`;
  assertEquals([await matchesHash("password", hash), await matchesHash("Password", hash)], [true, false]);
  await assertRejects(() => matchesHash("password", "$2b$12$other"), Error, "is not scrypt");
});

Deno.test("hashes are salted, wait their turn, and are refused once too many wait", async () => {
  const hash = () => makeHash("same", { ln: 4, r: 8, p: 1 });
  const results = await Promise.allSettled(Array.from({ length: MAX_RUNNING + MAX_WAITING + 1 }, hash));
  assertEquals(results.pop().reason.message, "The server is busy. Try again in a moment.");
  assertEquals(new Set(results.map(({ value }) => value)).size, MAX_RUNNING + MAX_WAITING);
  assert(await matchesHash("same", await hash()));
});

Deno.test("a password has 8 to 256 characters, however they are encoded", () => {
  for (const good of ["12345678", "🐚".repeat(256), "e\u0301".repeat(256), " ".repeat(8)]) {
    assertEquals(passwordProblem(good), undefined);
  }
  for (const short of ["", "🐚".repeat(7), "e\u0301".repeat(4)]) assertMatch(passwordProblem(short), /at least 8/);
  for (const long of ["a".repeat(257), "a".repeat(1e6)]) assertMatch(passwordProblem(long), /at most 256/);
});
