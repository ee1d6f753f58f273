import { assertEquals, assertRejects, assertStringIncludes, assertThrows } from "@std/assert";
import { visit } from "@atoll/core/testing";

Deno.test("the task list can be used with no browser", async () => {
  await using user = await visit("/tasks");
  for (const title of ["Milk", "Bread"]) {
    await user.press("n", "All");
    await user.type(user.focused, title);
    await user.press("enter");
  }
  await user.tick("Milk");
  await user.click({ text: "Bread" }, { gesture: "right_click" });
  await user.slide("Side panel", 9000);
  user.assertHtml(
    '<ul><li><input checked><span class="line-through">Milk</span></li><li><span aria-label="Starred"></span></li></ul>',
  );

  await user.click("Rename Bread");
  assertEquals(user.focused.value, "Bread");
  await user.press("esc");
  assertEquals(user.focused.name, "Rename Bread");

  await user.click("Clear finished", { confirm: false });
  user.assertText("1 of 2 open");
  await user.click("Clear finished");
  await user.reload();
  assertEquals([user.getAll("listitem").length, user.questions[0], user.title], [
    1,
    "Delete all finished tasks?",
    "Tasks · Atoll",
  ]);
  assertEquals(user.get("separator").attribute("aria-valuenow"), "480");
});

const Page = () => (
  <main>
    <p>
      Shown <b>text</b>
    </p>
    <p hidden>Hidden</p>
    <details>
      <summary>More</summary>Folded
    </details>
    <button type="button" disabled>Off</button>
    <fieldset disabled>
      <input aria-label="Inside" />
    </fieldset>
    <button type="button">Idle</button>
    <a href="/a">Twin</a>
    <a href="/b">Twin</a>
    <form action="/found">
      <input aria-label="Query" name="q" required />
    </form>
  </main>
);

Deno.test("only what a person can see is found, and a failure prints the HTML nearby", async () => {
  await using user = await visit(Page);
  user.assertText("Shown text");
  user.assertNoText(/Hidden|Folded/);
  await user.click("More");
  user.assertText("Folded");
  assertStringIncludes(assertThrows(() => user.assertText("Shown words"), Error, "Expected to see").message, "<b>text");
  assertThrows(() => user.assertNoText("Shown"), Error, "Expected not to see");
  assertThrows(() => user.assertHtml("<details></details><p></p>"), Error, "Expected to find");
  assertThrows(() => user.find("Hidden"), Error, "Cannot find");
  assertThrows(() => user.find("Twin"), Error, "Found 2 elements");
});

Deno.test("what a person could not do is refused", async () => {
  await using user = await visit(Page);
  await assertRejects(() => user.click("Off"), Error, "it is disabled");
  await assertRejects(() => user.type("Inside", "x"), Error, "it is disabled");
  await assertRejects(() => user.click("Idle"), Error, "Nothing happens");
  await assertRejects(() => user.tick("Query"), Error, "not that kind of field");
  await assertRejects(() => user.press("mod+k"), Error, 'Nothing listens for "mod+k"');
  await assertRejects(() => user.press("enter", "Query"), Error, 'a browser would stop at "Query"');
  await assertRejects(
    () =>
      visit(() => (
        <p id="a">
          <b id="a" />
        </p>
      )),
    Error,
    'Two elements have the id "a"',
  );
});

Deno.test("links and plain forms lead where they would in a browser", async () => {
  await using user = await visit(Page);
  await user.click({ selector: "[href='/b']" });
  assertEquals(user.url.pathname, "/b");
  await user.type("Query", "a&b");
  await user.press("enter");
  assertEquals(user.url.href, "http://localhost/found?q=a%26b");
});
