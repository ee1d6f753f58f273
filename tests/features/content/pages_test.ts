import { assertEquals, assertMatch, assertRejects, assertStringIncludes } from "@std/assert";
import { createApp } from "@atoll/core";
import { visit } from "@atoll/core/testing";
import { captureErrors } from "../../support/app.ts";
import { site } from "./support.ts";

Deno.test("a .md file in routes/ is a page, in its layouts, and links lead to other files' pages", async () => {
  await using folder = await site({
    "routes/index.md": "---\ntitle: A & B\ndescription: Start here\n---\n[Set up](<(help)/guide/set up.md#keys>)",
    "routes/(help)/guide/set up.md": "# Setting up\n\n## Keys\n\nPress <kbd>K</kbd>. [Home](../../index.md)",
    "routes/_layout.js": `export default ({ Component }) => ["Frame", Component()];`,
    "routes/_404.md": "Nothing here",
    "routes/(_parts)/notes.md": "Private",
  });
  await using user = await visit("/tools", { root: folder.root, basePath: "/tools" });
  assertEquals(user.title, "A & B");
  assertEquals(user.get("link").attribute("href"), "/tools/guide/set%20up#keys");
  await user.click("Set up");
  assertEquals([user.title, user.find({ selector: "#keys" }).text], ["Setting up", "Keys"]);
  user.assertText("Frame");
  user.assertHtml("<kbd>K</kbd>");
  assertEquals(user.get("link", { name: "Home" }).attribute("href"), "/tools");
  for (const path of ["/tools/notes", "/tools/index.md"]) {
    await user.open(path);
    assertEquals(user.status, 404);
    user.assertText("Nothing here");
  }
});

Deno.test("a page has its description and its middleware, and one that fails gets _error.md", async () => {
  await using folder = await site({
    "routes/index.md": "---\ndescription: Start here\n---\nHello",
    "routes/staff/pay.md": "Secret",
    "routes/staff/_middleware.js": `export default (c) => c.text("Staff only", 403);`,
    "routes/broken.md": "---\ntitle: [\n---",
    "routes/_error.md": "Sorry",
  });
  const app = await createApp({ root: folder.root, mode: "test" });
  const textAt = async (path) => await (await app.request(path)).text();
  using errors = captureErrors();
  assertStringIncludes(await textAt("/"), '<meta name="description" content="Start here"');
  assertEquals(await textAt("/staff/pay"), "Staff only");
  assertStringIncludes(await textAt("/broken"), "<p>Sorry</p>");
  assertStringIncludes(errors.lines.join(), "Cannot use routes/broken.md: its front matter is not valid YAML.");
  await app.close();
});

Deno.test("Markdown is no layout, and shares no URL with a module", async () => {
  for (
    const [files, message] of [
      [{ "routes/_layout.md": "" }, /Markdown can only be a page/],
      [{ "routes/a.md": "", "routes/a.tsx": "" }, /routes\/a\.md and routes\/a\.tsx claim the same URL/],
    ]
  ) {
    await using folder = await site(files);
    assertMatch((await assertRejects(() => createApp({ root: folder.root, mode: "test" }))).message, message);
  }
});
