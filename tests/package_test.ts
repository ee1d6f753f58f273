import { assertEquals, assertStringIncludes } from "@std/assert";
import config from "../deno.json" with { type: "json" };
import { listFiles } from "../lib/app/project.ts";
import { jsrStandIn } from "./support/jsr.ts";
import { jsrFaults } from "./support/jsr_rules.ts";
import { ROOT } from "./support/lock.ts";
import { folderWith, run } from "./support/project.ts";

const CONFIG = JSON.stringify({ name: "@example/bad", version: "1.0.0", license: "MIT", exports: "./mod.ts" });

Deno.test("JSR's rules accept the package, which holds its own files and no others", async () => {
  await using jsr = jsrStandIn();
  const { code, output } = await jsr.publish(ROOT, { flags: ["--no-check"] });
  assertEquals(code, 0, output);

  const own = ["LICENSE", "README.md", "deno.json", ...Object.values(config.exports).map((path) => path.slice(2))];
  for (const folder of ["components", "islands", "lib"]) {
    own.push(...(await listFiles(`${ROOT}/${folder}`)).map((path) => `${folder}/${path}`));
  }
  assertEquals([...jsr.packages.get(config.name).keys()].sort(), own.map((path) => `/${path}`).sort());
});

Deno.test("a text import passes the dry run, and is refused here as on JSR", async () => {
  await using jsr = jsrStandIn();
  await using folder = await folderWith({
    "deno.json": CONFIG,
    "mod.ts": `import css from "./a.css" with { type: "text" };\nexport const styles: string = css;`,
    "a.css": "p {}",
  });
  const dry = await run(folder.root, ["publish", "--dry-run"], jsr.env);
  assertEquals(dry.code, 0, dry.output);
  const { code, output } = await jsr.publish(folder.root);
  assertEquals(code, 1);
  assertStringIncludes(output, "/mod.ts: an import of type text");
});

Deno.test("each of JSR's rules names the file that breaks it", () => {
  const faultsOf = (files) =>
    jsrFaults(new Map(Object.entries(files).map(([path, text]) => [path, new TextEncoder().encode(text)])));
  const unknown = "is neither in the package nor a versioned dependency";
  for (
    const [path, text, fault] of [
      ["/a.ts", `await import("./deno.json", { with: { type: "bytes" } });`, "an import of type bytes"],
      ["/a.ts", `export { default } from "./deno.json" with { type: "text" };`, "an import of type text"],
      ["/a.ts", `declare global { var x: number }`, "a declaration of global types"],
      ["/a.ts", `declare module "npm:hono@5" {}`, "a declaration of global types"],
      ["/a.ts", `/// <reference lib="dom" />`, "a reference to a lib"],
      ["/a.ts", `export = 1;`, "CommonJS"],
      ["/a.cjs", ``, "CommonJS"],
      ["/a.tsx", `import "./routes/index.tsx"; <p />;`, `./routes/index.tsx ${unknown}`],
      ["/a.ts", `export * from "https://example.com/a.ts";`, `https://example.com/a.ts ${unknown}`],
      ["/a.ts", `import "npm:@scope/name/file.js";`, `npm:@scope/name/file.js ${unknown}`],
      ["/a.ts", `import "preact";`, `preact ${unknown}`],
      ["/a b.md", ``, "the path is not portable"],
      ["/lib/aux.ts", ``, "the path is not portable"],
      [`${"/folder".repeat(22)}/a.md`, ``, "the path is too long"],
      ["/Deno.json", ``, "another path differs only in case"],
    ]
  ) assertEquals(faultsOf({ "/deno.json": CONFIG, [path]: text }), [`${path}: ${fault}`]);
  assertEquals(faultsOf({ "/deno.json": "{}", "/big.txt": "x".repeat(20_000_000) }), [
    "The package has more than 20000000 bytes",
    "The package has no licence",
  ]);
});
