import { assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { listFiles } from "../../lib/app/project.ts";
import { ROOT } from "../support/lock.ts";
import { run, tool } from "../support/project.ts";
import { stranger, tryApp } from "./stranger.ts";

Deno.test("an app made from the npm tarball", async (t) => {
  await using person = await stranger();
  const packed = await run(ROOT, ["task", "pack", "--allow-dirty", "--output", join(person.root, "atoll.tgz")]);
  assertEquals(packed.code, 0, packed.output);
  await tool(person.root, "tar", "xzf", "atoll.tgz");
  const paths = await listFiles(join(person.root, "package"));
  const uncompiled = paths.filter((path) => /(?<!\.d)\.tsx?$/.test(path));
  assertEquals(uncompiled, [], `Name these among the type imports of cli.ts: ${uncompiled}`);
  for (const path of paths.filter((path) => path.endsWith(".js"))) {
    const code = await Deno.readTextFile(join(person.root, "package", path));
    assertEquals(
      code.match(/import\.meta\.resolve\([^)]*\.tsx?["`]\)/g),
      null,
      `${path} names a file that is not packed. Give the URL a constant of its own.`,
    );
  }

  await person.deno(person.root, "run", "-A", "package/create.js", "my app", "--auth");
  assertEquals((await person.config()).links, ["../package"]);
  await tryApp(t, person, { auth: true });

  await t.step("refuses an island that was packed with precompiled JSX", async () => {
    await Deno.writeTextFile(
      join(person.app, "islands/packed.js"),
      `import { jsxTemplate } from "preact/jsx-runtime";\nexport const Packed = () => jsxTemplate(["<p></p>"]);`,
    );
    const { code, output } = await run(person.app, ["task", "build"], person.env);
    assertEquals(code, 1);
    assertStringIncludes(output, "packed.js for the browser: its JSX was precompiled.");
  });
});
