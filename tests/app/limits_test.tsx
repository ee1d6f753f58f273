import { assertEquals, assertStringIncludes } from "@std/assert";
import { z } from "zod";
import { freeSpace, instance, store } from "@atoll/core";
import { appWithAccounts } from "../support/accounts.tsx";
import { appWith, rawPage } from "../support/app.ts";
import { stoppedClock } from "../support/clock.ts";

function Counter() {
  const { state, command } = instance("x", { n: 0 });
  return <p {...command("add", { input: z.unknown() }, () => state.n++)}>n={state.n}</p>;
}

/** The status, and the failure's text if there is one. */
async function outcome(pending) {
  const res = await pending;
  return [res.status, (await res.json()).failure?.text];
}

function postFields(app, body, names) {
  body.set("_atoll", JSON.stringify({ page: "p", seq: 1, hashes: [], command: "x/add" }));
  for (const name of names) body.append(name, "a&b");
  return outcome(app.request("/", { method: "POST", headers: { "Atoll-Command": "true" }, body }));
}

Deno.test("a body past the limit is refused, also for a route's handler and without a stated length", async () => {
  await using app = await appWith({ "index.ts": { handler: async (c) => c.text(await c.req.text()) } }, {
    maxBodyBytes: 100,
  });
  const post = (size) => app.request("/", { method: "POST", body: new Blob(["x".repeat(size)]).stream() });
  assertEquals([(await post(100)).status, (await post(101)).status], [200, 413]);
});

Deno.test("a form may have as many fields as the limit, and no more", async () => {
  await using app = await appWith({ "index.tsx": Counter }, { maxFormFields: 5 });
  const refusal = [413, "This has too many fields to send. The limit is 5."];
  for (const Body of [URLSearchParams, FormData]) {
    const post = (count) => postFields(app, new Body(), Array(count).fill("a"));
    assertEquals([await post(5), await post(6), await post(500)], [[200, undefined], refusal, refusal]);
  }
  assertEquals(await outcome((await rawPage(app)).post({ field: ["x/n", Array(6).fill("")] })), refusal);
});

Deno.test("input and field names may nest as deep as the limit, and brackets in a text do not count", async () => {
  await using app = await appWith({ "index.tsx": Counter }, { maxInputDepth: 3 });
  const page = await rawPage(app);
  const post = (input) => outcome(page.post({ command: "x/add", input }));
  assertEquals(await post([{ a: ['\\"[[[[{{{{', "\\"] }, [[]]]), [200, undefined]);
  assertEquals(await post(["\\", { a: [[]] }]), [400, "The input is nested too deep. The limit is 3 levels."]);
  assertStringIncludes(await page.body(), "n=1");
  assertEquals(await postFields(app, new FormData(), ["a.b[c]"]), [200, undefined]);
  assertEquals(await postFields(app, new FormData(), ["a.b[c].d"]), [
    400,
    "A field's name is nested too deep. The limit is 3 levels.",
  ]);
});

Deno.test("a session past its rate is told to send again later, and holds up no other", async () => {
  using clock = stoppedClock();
  await using app = await appWith({ "index.tsx": Counter }, { maxCommandRate: 2 });
  const [page, other] = [await rawPage(app), await rawPage(app)];
  async function accepted(tries) {
    let count = 0;
    for (let i = 0; i < tries; i++) if ((await page.post({ command: "x/add" })).ok) count++;
    return count;
  }
  assertEquals(await accepted(22), 20);
  const res = await page.post({ command: "x/add" });
  assertEquals([res.status, res.headers.get("Retry-After"), (await res.json()).failure], [429, "1", {
    text: "Too much at once: the limit is 2 a second. Wait a moment.",
    resend: true,
  }]);
  assertStringIncludes(await page.body(), "n=20");
  assertEquals((await other.post({ command: "x/add" })).status, 200);
  clock.advance(1500);
  assertEquals(await accepted(5), 3);
  clock.advance(3_600_000);
  assertEquals(await accepted(22), 20);
});

Deno.test("a session and an account each have their own room, and an account's browsers share it", async () => {
  function Notes() {
    const { command } = instance("x", {});
    return ["session", "user"].map((scope) => (
      <button
        key={scope}
        type="button"
        {...command(scope, () => store("notes", { scope }).set(crypto.randomUUID(), "x".repeat(60_000)))}
      >
        {scope} has {Math.round(freeSpace({ scope }) / 10_000)}
      </button>
    ));
  }
  await using app = await appWithAccounts({ "index.tsx": Notes }, {
    maxSessionBytes: 50_000,
    maxAccountBytes: 100_000,
  });
  await using guest = await app.guest();
  await guest.click("user has 5");
  assertStringIncludes(guest.notices[0].text, "There is no room for this");
  await using ann = await app.as("ann@example.com");
  await ann.click("session has 5");
  assertStringIncludes(ann.notices[0].text, "There is no room for this");
  await ann.click("user has 10");
  await using elsewhere = await app.as("ann@example.com");
  await elsewhere.click("user has 4");
  assertStringIncludes(elsewhere.notices[0].text, "There is no room for this");
});
