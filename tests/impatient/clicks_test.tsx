import { assertEquals } from "@std/assert";
import { z } from "zod";
import { instance, redirect, refuse } from "@atoll/core";
import { accounts, createUser, UserMenu } from "@atoll/core/auth";
import { SchemaForm } from "@atoll/core/forms";
import { BACK_DOOR, loginUrl } from "../support/accounts.tsx";
import { eventually, holdReplies, open, settled } from "../support/browser.ts";
import { addTasks, ahead, button, keys, notices, OFFLINE, reload, slowDoubleClick, tasks } from "./support.ts";

Deno.test("twelve quick clicks count twelve, on a button and on a form that is only a button", async () => {
  await using page = await open(() => {
    const { state, command } = instance("x", { clicks: 0, submits: 0 });
    return (
      <form {...command("submit", () => state.submits++)}>
        <button type="button" {...command("click", () => state.clicks++)}>Click</button>
        <button type="submit">Submit</button>
        <output>{state.clicks} {state.submits}</output>
      </form>
    );
  });
  for (const name of ["Click", "Submit"]) await ahead(page, () => button(page, name).click({ clickCount: 12 }));
  for (const name of ["Click", "Submit"]) await slowDoubleClick(page, button(page, name));
  assertEquals(await page.textContent("output"), "14 14");
});

Deno.test("a double click deletes or ticks one task, at any speed, and shows no error", async () => {
  await using page = await open("/tasks");
  await addTasks(page, "a", "b", "c", "d", "e");
  await slowDoubleClick(page, button(page, "Delete a"));
  await ahead(page, () => button(page, "Delete b").dblclick());
  await page.getByRole("radio", { name: "Open" }).check();
  await settled(page);
  await slowDoubleClick(page, page.getByRole("checkbox", { name: "c" }));
  assertEquals([await tasks(page), await notices(page)], [["d", "e"], []]);
});

Deno.test("a double click deletes one card", async () => {
  await using page = await open("/live");
  await slowDoubleClick(page, page.locator("#card-1").getByRole("button", { name: "Delete" }));
  assertEquals(await page.locator("#board li").count(), 3);
});

Deno.test("a double click on a job's Cancel does not start it again", async () => {
  await using page = await open("/gallery/job");
  await button(page, "Brew in five seconds").click();
  await slowDoubleClick(page, button(page, "Cancel"));
  assertEquals(await page.locator(".at-job").getAttribute("data-status"), "cancelled");
});

function insertPage(inserted, after) {
  const insert = ({ name }) => {
    inserted.push(name);
    after?.();
  };
  return () => <SchemaForm id="new" schema={z.object({ name: z.string().default("Ann") })} onSubmit={insert} />;
}

Deno.test("a SchemaForm is submitted again only after an edit", async () => {
  const inserted = [];
  await using page = await open(insertPage(inserted));
  await slowDoubleClick(page, button(page, "Submit"));
  await page.getByLabel("Name").focus();
  await ahead(page, () => keys(page, "{Control+a}Bo{Enter}{Enter}{Control+a}Cy{Enter}{Enter}"));
  assertEquals(inserted, ["Ann", "Bo", "Cy"]);
});

Deno.test("a command that redirects runs once, though it is clicked again before the next page has come", async () => {
  const [runs, arrival] = [[], Promise.withResolvers()];
  const go = () => {
    runs.push("go");
    redirect("/next");
  };
  await using page = await open({
    "index.tsx": () => {
      const { command } = instance("x", {});
      return (
        <main>
          <button type="button" {...command("go", go)}>Go</button>
          <button type="button" {...command("other", () => runs.push("other") && refuse("No."))}>Other</button>
        </main>
      );
    },
    "next.tsx": async () => {
      runs.push("next");
      await arrival.promise;
      return <h1>Next</h1>;
    },
  });
  const release = holdReplies(page);
  for (const name of ["Go", "Go", "Other"]) await button(page, name).click();
  const { x, y } = await button(page, "Go").boundingBox();
  release();
  await eventually(() => runs, ["go", "other", "next"]);
  await page.mouse.click(x + 5, y + 5);
  arrival.resolve();
  await page.getByRole("heading").waitFor();
  assertEquals(runs, ["go", "other", "next"]);
});

Deno.test("a SchemaForm that inserts and redirects inserts once for two clicks", async () => {
  const inserted = [];
  await using page = await open({
    "index.tsx": insertPage(inserted, () => redirect("/next")),
    "next.tsx": () => <h1>Next</h1>,
  });
  const release = holdReplies(page);
  for (let i = 0; i < 2; i++) await button(page, "Submit").click();
  release();
  await page.getByRole("heading").waitFor();
  assertEquals(inserted, ["Ann"]);
});

Deno.test("a double click on Sign out takes the private page off the screen", async () => {
  const routes = { ...BACK_DOOR, "index.tsx": () => <UserMenu /> };
  await using page = await open(routes, { ...OFFLINE, path: loginUrl("ann@example.com"), app: { auth: accounts() } });
  await button(page, /^User menu/).click();
  const release = holdReplies(page);
  await button(page, "Sign out").dblclick();
  release();
  await button(page, "User menu: Guest").waitFor();
  assertEquals(await page.getByRole("alert").count(), 0);
});

Deno.test("a double click on Change password or Delete account reports only the success", async () => {
  const [email, password] = ["ann@example.com", "correct horse"];
  const seed = { handler: async (c) => c.json(await createUser({ email, password })) };
  const routes = { ...BACK_DOOR, "seed.ts": seed, "index.tsx": () => <UserMenu /> };
  await using page = await open(routes, { path: "/seed", app: { auth: accounts() } });
  await page.goto(loginUrl(email, { next: "/account" }));
  for (
    const [name, fields, success] of [
      [
        "Change password",
        { "Current password": password, "New password": "battery staple" },
        "Your new password is saved.",
      ],
      ["Delete my account", { "Your password": "battery staple" }, "Your account has been deleted."],
    ]
  ) {
    for (const [label, text] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(text);
    page.network.commands.length = 0;
    const release = holdReplies(page);
    await button(page, name).dblclick();
    release();
    await page.getByText(success).waitFor();
    await settled(page);
    assertEquals(
      [await page.getByRole("alert").count(), page.network.commands.filter(({ command }) => command).length],
      [0, 1],
    );
  }
});

Deno.test("a question that has changed by the time its command runs is asked again", async () => {
  await using page = await open(() => {
    const { state, command } = instance("orders", { selected: 1, shipped: 0 });
    const ship = command("ship", { confirm: `Ship ${state.selected} orders?` }, () => state.shipped += state.selected);
    return (
      <main>
        <button type="button" {...command("more", () => state.selected += 21)}>Select page</button>
        <button type="button" {...ship}>Ship</button>
        <output>{state.shipped}</output>
      </main>
    );
  });
  const questions = [];
  page.on("dialog", (dialog) => questions.push(dialog.message()) === 2 ? dialog.dismiss() : dialog.accept());
  for (const shipped of ["0", "43"]) {
    await ahead(page, async () => {
      for (const name of ["Select page", "Ship"]) await button(page, name).click();
    });
    assertEquals(await page.textContent("output"), shipped);
  }
  assertEquals(questions, [1, 22, 22, 43].map((count) => `Ship ${count} orders?`));
});

Deno.test("in the Open view, a tick that is taken back leaves the task open, and what cannot be done is named", async () => {
  await using page = await open("/tasks");
  await addTasks(page, "Milk", "Eggs");
  await page.getByRole("radio", { name: "Open" }).check();
  await ahead(page, async () => {
    for (const name of ["Milk", "Milk", "Eggs"]) await page.getByRole("checkbox", { name }).click();
    await button(page, "Delete Eggs").click();
  });
  assertEquals(await notices(page), [
    "Not done: “Delete Eggs”. That is no longer available. The page has been brought up to date.",
  ]);
  await reload(page);
  assertEquals(await tasks(page), ["Milk"]);
});
