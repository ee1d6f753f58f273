import { assertEquals, assertMatch } from "@std/assert";
import { visit } from "@atoll/core/testing";
import { captureErrors } from "../support/app.ts";

Deno.test("the gallery's snippet runs the command in its slot, and its Markdown follows what is typed", async () => {
  await using user = await visit("/gallery/content");
  await user.click("Book a seat");
  assertEquals(user.get("article").get("progressbar").name, "4 of 8 seats taken");
  const preview = () => user.find({ selector: "#preview" });
  assertEquals(preview().get("status").text, "This component fills a slot.");
  await user.type("Your text", "### Ahoy\n\n<i>there</i>");
  assertEquals([preview().get("heading").name, preview().find({ selector: "p" }).text], ["Ahoy", "<i>there</i>"]);
});

Deno.test("the gallery's error boundary shows its fallback, and its lazy region loads when it is reached", async () => {
  await using user = await visit("/gallery/loading");
  const main = () => user.get("main");
  assertEquals([main().getAll("img", { name: /^Sales by month/ }).length, main().getAll("table").length], [1, 0]);
  await user.reveal({ role: "img", name: "Loading" });
  main().get("table", { name: "Orders" });
  using errors = captureErrors();
  await user.tick({ role: "switch" });
  assertMatch(errors.lines.join(), /broken on purpose/);
  assertMatch(main().get("alert").text, /^No forecast/);
});
