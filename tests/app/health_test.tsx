import { assertEquals, assertStringIncludes } from "@std/assert";
import { appWith, captureErrors } from "../support/app.ts";

async function health(app, path = "/_atoll/health") {
  const res = await app.request(path);
  assertEquals([res.headers.get("Cache-Control"), res.headers.getSetCookie()], ["no-store", []]);
  return [res.status, await res.json()];
}

Deno.test("the health route answers under the base path, before every guard", async () => {
  await using app = await appWith({}, { basePath: "/tools" });
  app.use((c) => c.text("No", 401));
  assertEquals((await app.request("/tools/")).status, 401);
  assertEquals(await health(app, "/tools/_atoll/health"), [200, { status: "ok" }]);
  assertEquals((await app.request("/tools/_atoll/health", { method: "HEAD" })).status, 200);
});

Deno.test("the health route answers 503 while the database fails or is silent, and logs why", async () => {
  using errors = captureErrors();
  using kv = await Deno.openKv(":memory:");
  await using app = await appWith({}, { kv });
  for (const get of [() => Promise.reject(new Error("disk on fire")), () => new Promise(() => {})]) {
    kv.get = get;
    assertEquals(await health(app), [503, { status: "unavailable" }]);
  }
  delete kv.get;
  assertEquals((await health(app))[0], 200);
  assertStringIncludes(errors.lines[0], "disk on fire");
  assertStringIncludes(errors.lines[1], "did not answer within 2000 ms");
});
