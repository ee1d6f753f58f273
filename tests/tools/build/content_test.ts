import { assertEquals, assertNotMatch, assertStringIncludes } from "@std/assert";
import { eventually } from "../../support/browser.ts";
import { freePort, project, run } from "../../support/project.ts";

const FILES = {
  "routes/about.md": `# About\n\n<p class="mt-[17px]">A carousel</p>`,
  "routes/index.tsx": `
    import { Snippet } from "@atoll/core/content";
    export default () => <Snippet file="snippets/card.html" />;`,
  "snippets/card.html": `<p class='mb-[19px]'>First</p>`,
};

const textAt = async (server, path) => await (await server.request(path)).text();
const stylesOf = async (server) => await textAt(server, /href="([^"]*\.css)"/.exec(await textAt(server, "/"))[1]);

Deno.test("a build has .md pages and the classes of content files, and its server reads each file once", async () => {
  await using folder = await project(FILES);
  assertEquals((await folder.build()).code, 0);
  await using server = await folder.start();
  assertStringIncludes(await textAt(server, "/about"), "<title>About</title>");
  const styles = await stylesOf(server);
  for (const rule of ["margin-top:17px", "margin-bottom:19px", ".at-markdown"]) assertStringIncludes(styles, rule);
  assertNotMatch(styles, /\.carousel\{/);

  for (const path of ["routes/about.md", "snippets/card.html"]) await folder.remove(path);
  assertStringIncludes(await textAt(server, "/about"), "A carousel");
  assertStringIncludes(await textAt(server, "/"), "First");
});

Deno.test("dev follows a snippet's classes and a new .md page", async () => {
  await using folder = await project(FILES);
  await using server = await folder.dev({ PORT: freePort() });
  await folder.write("snippets/card.html", `<p class="mb-[23px]">Second</p>`);
  await eventually(async () => (await stylesOf(server)).includes("23px"), true);
  await folder.write("routes/new.md", "Fresh");
  await eventually(async () => (await textAt(server, "/new")).includes("<p>Fresh</p>"), true);
});

const LIBRARIES = ["markdown-it", "highlight.js", "yaml", "parse5", "papaparse", "intl-messageformat", "french"];

Deno.test("a library loads only when it is needed, and none for an app that imports only the core", async () => {
  await using folder = await project({
    "routes/index.tsx": `
      import { instance } from "@atoll/core";
      export default () => <p {...instance("x", {}).command("go", () => {})}>Core</p>;`,
    "routes/code.tsx": `
      import { CodeBlock } from "@atoll/core/content";
      export default () => <CodeBlock language="js">let a</CodeBlock>;`,
    "routes/card.tsx": FILES["routes/index.tsx"],
    "routes/about.md": "---\ntitle: About\n---",
    "snippets/card.html": "Card",
    // The debugger is told of every script that the engine has compiled.
    "visit.ts": `
      import { Session } from "node:inspector";
      import { createApp } from "@atoll/core";
      const unloaded = new Set(${JSON.stringify(LIBRARIES)});
      const session = new Session();
      session.connect();
      session.on("Debugger.scriptParsed", ({ params: { url } }) => {
        for (const name of unloaded) if (url.includes("/" + name + "/")) unloaded.delete(name), console.log(name);
      });
      session.post("Debugger.enable");
      const app = await createApp({ mode: "test" });
      for (const path of Deno.args) console.log(path, (await app.request(path)).status);
      await app.close();
      session.disconnect();`,
  });
  const { output } = await run(folder.root, ["run", "-qA", "visit.ts", "/", "/code", "/card", "/about"]);
  assertEquals(
    output.trim().split("\n"),
    ["/ 200", "highlight.js", "/code 200", "parse5", "/card 200", "markdown-it", "yaml", "/about 200"],
  );
});
