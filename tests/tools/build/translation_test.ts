import { assertEquals, assertStringIncludes } from "@std/assert";
import { bodyOf } from "../../support/app.ts";
import { eventually } from "../../support/browser.ts";
import { freePort, project } from "../../support/project.ts";
import { until } from "../../support/until.ts";

const FILES = {
  "main.ts": `
    import { createApp, serve } from "@atoll/core";
    import { translation } from "@atoll/core/content";
    serve(await createApp({ root: import.meta.dirname, translation: translation() }));`,
  "routes/index.tsx": `
    import { t } from "@atoll/core/content";
    export default ({ query }) => t(query.key ?? "hello");`,
  "locales/en.json": `{ "hello": "Hello" }`,
  "locales/fr.json": `{ "hello": "Bonjour" }`,
};

const textIn = (server, tag, path = "/") => bodyOf(server.request(path, { headers: { "Accept-Language": tag } }));

Deno.test("in production a broken file or a missing message is logged, and the page still shows", async () => {
  await using folder = await project({ ...FILES, "locales/de.json": "{" });
  assertEquals((await folder.build()).code, 0);
  await using server = await folder.start();
  assertEquals([await textIn(server, "fr"), await textIn(server, "de")], ["Bonjour", "Hello"]);
  assertEquals(await textIn(server, "fr", "/?key=lost"), "lost");
  await until(() => server.output().includes("there is no such message"));
  assertStringIncludes(server.output(), "Cannot read locales/de.json");
});

Deno.test("dev follows a changed file of messages", async () => {
  await using folder = await project(FILES);
  await using server = await folder.dev({ PORT: freePort() });
  assertEquals(await textIn(server, "fr"), "Bonjour");
  await folder.write("locales/fr.json", `{ "hello": "Salut" }`);
  await eventually(() => textIn(server, "fr"), "Salut");
});
