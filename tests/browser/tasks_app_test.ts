import { assertEquals } from "@std/assert";
import { assertAccessible, built, eventually, focusedName, hydrated, newPage, settled } from "../support/browser.ts";
import { ROOT } from "../support/lock.ts";
import { freePort, project, start } from "../support/project.ts";

Deno.test("the task list does all it offers, and has it all after the server is killed", async () => {
  await built();
  await using folder = await project({});
  const env = { PORT: freePort(), ATOLL_KV: `${folder.root}/kv.sqlite3` };
  await using server = await start(ROOT, ["run", "-A", "main.ts"], env);
  await using page = await newPage();
  const titles = () => page.locator("li label").allTextContents();
  await page.goto(`${server.url}/tasks`);
  await hydrated(page);

  await page.keyboard.type("nMilk\nBread\nEggs\n");
  await page.getByRole("checkbox", { name: "Milk" }).check();
  await page.getByRole("button", { name: "Delete Eggs" }).click();
  await page.getByRole("button", { name: "Rename Bread" }).click();
  await eventually(() => focusedName(page), "Title");
  await page.keyboard.type("Rye\n");
  await page.getByText("Rye").click({ button: "right" });
  await page.getByLabel("Filter").fill("ry");
  await eventually(titles, ["Rye"]);
  await page.getByRole("separator").press("End");
  await settled(page);

  await server.stop("SIGKILL");
  await using _restarted = await start(ROOT, ["run", "-A", "main.ts"], env);
  await page.getByLabel("Filter").fill("mi");
  await eventually(titles, ["Milk"]);
  await page.goto(`${server.url}/tasks`);
  assertEquals(await titles(), ["Milk", "Rye"]);
  assertEquals(await page.getByRole("checkbox", { name: "Milk" }).isChecked(), true);
  assertEquals(await page.locator("li", { hasText: "Rye" }).getByLabel("Starred").count(), 1);
  assertEquals(await page.$eval("aside", (aside) => aside.offsetWidth), 480);
  await assertAccessible(page);
});
