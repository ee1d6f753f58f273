import { assertEquals } from "@std/assert";
import { cp } from "node:fs/promises";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../support/lock.ts";
import { tool } from "../support/project.ts";
import { stranger, tryApp } from "./stranger.ts";

/** A repository of the checkout as it is now, committed or not. */
async function commitCheckout(folder) {
  const paths = await tool(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const path of paths.split("\0").filter((path) => path && existsSync(join(ROOT, path)))) {
    await cp(join(ROOT, path), join(folder, path));
  }
  const settings = ["user.name=Test", "user.email=test@example.com", "commit.gpgsign=false"].flatMap((s) => ["-c", s]);
  await tool(folder, "git", "init");
  await tool(folder, "git", "add", ".");
  await tool(folder, "git", ...settings, "commit", "-m", "Atoll");
}

Deno.test("an app made from a clone inside its folder", async (t) => {
  await using person = await stranger();
  const origin = join(person.root, "origin");
  await commitCheckout(origin);
  await tool(person.root, "git", "clone", pathToFileURL(origin).href, join(person.app, "atoll"));
  await person.deno(person.app, "run", "-A", "atoll/create.ts", ".");
  assertEquals((await person.config()).links, ["./atoll"]);
  await tryApp(t, person, { auth: false });
});
