import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { createApp, instance } from "@atoll/core";
import { appWith, rawPage } from "../support/app.ts";

function Counter() {
  const { state, command } = instance("x", { n: 0 });
  return <p {...command("add", () => state.n++)}>n={state.n}</p>;
}

Deno.test("posts from another origin are refused, unless it is trusted", async () => {
  await using app = await appWith({ "index.tsx": Counter }, { trustedOrigins: ["https://partner.example"] });
  const page = await rawPage(app);
  const status = async (headers) => (await page.post({ command: "x/add" }, headers)).status;
  for (
    const headers of [{ "Sec-Fetch-Site": "cross-site" }, { "Sec-Fetch-Site": "same-site" }, {
      Origin: "https://evil.example",
    }, { Origin: "null" }]
  ) {
    assertEquals(await status(headers), 403);
  }
  assertEquals(await status({ "Sec-Fetch-Site": "cross-site", Origin: "https://partner.example" }), 200);
  assertStringIncludes(await page.body(), "n=1");
});

Deno.test("a malformed or oversized command is refused with its cause", async () => {
  await using app = await appWith({ "index.tsx": Counter }, { maxBodyBytes: 2000 });
  const page = await rawPage(app);
  const cases = [[{ seq: -1 }, 400, '"seq" is not valid'], [{ field: ["x", 1] }, 400, '"field"'], [
    { input: "x".repeat(3000) },
    413,
    "2000 bytes",
  ]];
  for (const [action, status, message] of cases) {
    const res = await page.post(action);
    assertEquals(res.status, status);
    assertStringIncludes((await res.json()).failure.text, message);
  }
});

Deno.test("a wrong setting stops the start and is named", async () => {
  await assertRejects(() => appWith({}, { secret: "short" }), Error, "the secret has 5 characters");
  const wrong = [
    [{ secret: ["s".repeat(32), "old"] }, "secret 2 of 2 has 3 characters"],
    [{ maxFormFields: 0 }, "maxFormFields is 0"],
    [{ trustedProxies: true }, 'trustedProxies is "true"'],
    [{ csp: { imgSrc: ["https:"] } }, '"imgSrc" takes no sources'],
    [{ csp: { "img-src": "https:" } }, 'img-src is "https:"'],
    [{ headers: { "X-Note": "a\nb" } }, 'the header "X-Note"'],
  ];
  for (const [options, message] of wrong) await assertRejects(() => appWith({}, options), Error, message);
  await assertRejects(() => appWith({}, { basePath: "tools" }), Error, 'basePath is "tools"');
  await assertRejects(
    () => createApp({ root: import.meta.dirname, mode: "production" }),
    Error,
    'Run "deno task build" first',
  );
});
