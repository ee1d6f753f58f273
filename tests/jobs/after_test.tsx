import { assertEquals, assertStringIncludes } from "@std/assert";
import { after, instance, refuse } from "@atoll/core";
import { visit } from "@atoll/core/testing";
import { captureErrors } from "../support/app.ts";

async function click(handler, then = () => {}) {
  await using user = await visit(() => <button type="button" {...instance("a", {}).command("go", handler)}>Go</button>);
  await user.click("Go");
  then();
}

Deno.test("tasks run in order, and the reply does not wait for them", async () => {
  const replied = Promise.withResolvers();
  const done = [];
  await click(() => {
    after(() => replied.promise.then(() => done.push("first")));
    after(() => done.push("second"));
  }, () => (done.push("reply"), replied.resolve()));
  assertEquals(done, ["reply", "first", "second"]);
});

Deno.test("a task that fails is logged, and stops those behind it", async () => {
  using errors = captureErrors();
  const done = [];
  await click(() => {
    after(() => done.push("first"));
    after(() => Promise.reject(new Error("No mail")));
    after(() => done.push("third"));
  });
  assertEquals(done, ["first"]);
  assertStringIncludes(errors.lines.join(), "A task given to after() failed: Error: No mail");
});

Deno.test("the tasks of a refused command do not run", async () => {
  const done = [];
  await click(() => (after(() => done.push("task")), refuse("No.")));
  assertEquals(done, []);
});
