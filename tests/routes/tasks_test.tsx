import { assertEquals } from "@std/assert";
import { instance } from "@atoll/core";
import * as middleware from "../../routes/tasks/_middleware.ts";
import Tasks from "../../routes/tasks/index.tsx";
import { appWithAccounts, loginUrl } from "../support/accounts.tsx";

/** Stores a task as the first release did. */
function OldTasks() {
  const { state, command } = instance("tasks", { items: [], lastId: 0, show: "All", width: 240 });
  const add = command("add", () => state.items.push({ id: ++state.lastId, title: "Old", done: true, starred: false }));
  return <button type="button" {...add}>Add</button>;
}

const tasksApp = () =>
  appWithAccounts({ "old.tsx": OldTasks, "tasks/_middleware.ts": middleware, "tasks/index.tsx": Tasks });
const titles = (user) => user.findAll({ selector: "li label" }).map(({ text }) => text);

Deno.test("tasks that a session has stored join the account's, once, and outlast signing out", async () => {
  await using app = await tasksApp();
  await using user = await app.as("ann@example.com", { next: "/tasks" });
  await user.type("New task", "New");
  await user.press("enter");
  await user.open("/old");
  await user.click("Add");
  await user.open("/tasks");
  await user.reload();
  assertEquals(titles(user), ["New", "Old"]);
  await user.open("/login/out");
  await user.open("/tasks");
  assertEquals(titles(user), []);
  await user.open(loginUrl("ann@example.com", { next: "/tasks?show=Done" }));
  assertEquals(titles(user), ["Old"]);
});
