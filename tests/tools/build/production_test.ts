import { assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { rawPage } from "../../support/app.ts";
import { project } from "../../support/project.ts";
import { until } from "../../support/until.ts";

const FILES = {
  "routes/index.tsx": `
    import { instance } from "@atoll/core";
    export default function Page() {
      const { state, command } = instance("x", { n: 0 });
      return <p {...command("add", () => state.n++)}>n={state.n}.</p>;
    }`,
  "routes/broken.tsx": `export default () => { throw new Error("secret detail"); };`,
  "routes/slow.ts": `
    import { after } from "@atoll/core";
    export async function handler(c) {
      const signal = c.req.query("signal");
      await new Promise((resolve) => (Deno.addSignalListener(signal, resolve), console.log("waiting")));
      after(() => console.log("after ran"));
      return c.text("finished");
    }`,
};

Deno.test("a built app", async (t) => {
  await using folder = await project(FILES);
  assertEquals((await folder.build()).code, 0);

  await t.step("serves hashed, precompressed, immutable assets, and no stack trace", async () => {
    await using server = await folder.start();
    const { html } = await rawPage(server);
    for (const url of [/href="([^"]*\.css)"/, /src="([^"]*\.js)"/].map((pattern) => pattern.exec(html)[1])) {
      assertMatch(url, /^\/_atoll\/\w+-[\w-]{8}\./);
      const res = await server.request(url, { method: "HEAD", headers: { "Accept-Encoding": "gzip, br" } });
      assertEquals([res.status, res.headers.get("Cache-Control")], [200, "public, max-age=31536000, immutable"]);
      await Deno.stat(`${folder.root}/.atoll/build/assets/${url.split("/").pop()}.br`);
    }
    const res = await server.request("/broken");
    assertEquals(res.status, 500);
    assertNotMatch(await res.text(), /secret detail|broken\.tsx/);
  });

  for (const signal of ["SIGINT", "SIGTERM"]) {
    await t.step(`finishes its open work on ${signal}`, async () => {
      await using server = await folder.start();
      const reply = server.request(`/slow?signal=${signal}`).then((res) => res.text());
      await until(() => server.output().includes("waiting"));
      assertEquals([(await server.stop(signal)).code, await reply], [0, "finished"]);
      assertStringIncludes(server.output(), "after ran");
    });
  }

  await t.step("loses no update with two processes on one file, nor when both are killed", async () => {
    await using first = await folder.start();
    await using second = await folder.start();
    const { cookie } = await rawPage(first);
    await Promise.all([first, second, first, second].map(async (server) => {
      const tab = await rawPage(server, "/", cookie);
      for (let i = 0; i < 50; i++) assertEquals((await tab.send({ command: "x/add" })).failure, undefined);
    }));
    await Promise.all([first.stop("SIGKILL"), second.stop("SIGKILL")]);
    await using third = await folder.start();
    assertStringIncludes((await rawPage(third, "/", cookie)).html, "n=200.");
  });
});

Deno.test("a build names two files that claim one URL", async () => {
  await using folder = await project({ "routes/a.tsx": "", "routes/a/index.tsx": "" });
  const { code, output } = await folder.build();
  assertEquals(code, 1);
  assertStringIncludes(output, "routes/a.tsx and routes/a/index.tsx claim the same URL");
});
