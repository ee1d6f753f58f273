import { assertEquals, assertNotMatch, assertRejects, assertStringIncludes } from "@std/assert";
import { createApp, instance } from "@atoll/core";
import { appWith, rawPage } from "../support/app.ts";
import { project } from "../support/project.ts";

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

Deno.test("pages have a strict content security policy", async () => {
  await using app = await appWith({ "index.tsx": Counter });
  const policy = (await app.request("/")).headers.get("Content-Security-Policy");
  assertStringIncludes(policy, "default-src 'self';");
  assertNotMatch(policy, /unsafe-eval|script-src/);
});

Deno.test("a malformed or oversized command is refused with its cause", async () => {
  await using app = await appWith({ "index.tsx": Counter }, { maxBodySize: 2000 });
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

Deno.test("static files have ETags, and nothing outside their folder or hidden is served", async () => {
  await using folder = await project({ "static/a b/é.txt": "one", "static/.env": "secret" });
  await using app = await createApp({ root: folder.root, mode: "test" });
  const get = (headers) => app.request("/a%20b/%C3%A9.txt", { headers });
  const res = await get();
  const cached = { "If-None-Match": res.headers.get("ETag") };
  assertEquals([await res.text(), (await get(cached)).status], ["one", 304]);
  await folder.write("static/a b/é.txt", "changed");
  assertEquals(await (await get(cached)).text(), "changed");
  for (const url of ["/.env", "/..%2Fmain.ts", "/a%20b/..%2F..%2Fmain.ts", "/a%20b", "/_atoll/..%2Fmanifest.json"]) {
    assertEquals((await app.request(url)).status, 404);
  }
});

Deno.test("a wrong setting stops the start and is named", async () => {
  await assertRejects(() => appWith({}, { secret: "short" }), Error, "the secret has 5 characters");
  await assertRejects(() => appWith({}, { basePath: "tools" }), Error, 'basePath is "tools"');
  await assertRejects(
    () => createApp({ root: import.meta.dirname, mode: "production" }),
    Error,
    'Run "deno task build" first',
  );
});
