import { Buffer } from "node:buffer";
import { assertEquals, assertLess } from "@std/assert";
import { focus, instance } from "@atoll/core";
import { Pagination, tree, TreeView } from "@atoll/core/components";
import { eventually, focusedName, open, settled } from "../support/browser.ts";
import { addTasks, ahead, button, keys, PHONE } from "./support.ts";

const isOnBody = (page) => page.evaluate(() => document.activeElement === document.body);

Deno.test("a reply's focus() is followed only by a user who has not gone on", async () => {
  await using page = await open(() => (
    <main>
      <button type="button" {...instance("x", {}).command("go", () => focus("far"))}>Go</button>
      <input aria-label="Next" />
      <input aria-label="Far" id="far" />
    </main>
  ));
  for (
    const [goOn, name] of [
      [() => {}, "Far"],
      [() => keys(page, "{Tab}"), "Next"],
      [() => page.getByLabel("Next").click(), "Next"],
    ]
  ) {
    await ahead(page, () => button(page, "Go").click().then(goOn));
    assertEquals(await focusedName(page), name);
  }
});

Deno.test("the focus stays on Next at the last page", async () => {
  await using page = await open(() => {
    const { state } = instance("list", { page: 1 });
    return <Pagination id="pages" page={state.page} pages={2} onChange={(page) => state.page = page} />;
  });
  await button(page, "Next page").press("Enter");
  await settled(page);
  assertEquals([await focusedName(page), await button(page, "Next page").isDisabled()], ["Next page", true]);
});

Deno.test("the focus stays near a row that is deleted, and on none of its neighbour's buttons", async () => {
  await using page = await open("/tasks");
  await addTasks(page, "a", "b");
  await button(page, "Delete a").press("Enter");
  await settled(page);
  assertEquals(await page.evaluate(() => document.activeElement.id), "task-2");
});

Deno.test("the focus has a place after an import, and after the open sheet is deleted, which asks by name", async () => {
  await using page = await open("/");
  const questions = [];
  page.on("dialog", (dialog) => questions.push(dialog.message()) && dialog.accept());
  await keys(page, "{Control+o}");
  const buffer = Buffer.from("Item,Count\nTea,4\n");
  await page.getByLabel("Spreadsheet file").setInputFiles({ name: "stock.csv", mimeType: "text/csv", buffer });
  await button(page, "Import").click();
  await page.getByRole("gridcell", { name: "Tea" }).waitFor();
  await eventually(() => focusedName(page), "stock");

  for (const name of ["Untitled", undefined]) {
    await keys(page, "{Delete}");
    await settled(page);
    assertEquals([await page.getByRole("treeitem").allTextContents(), await isOnBody(page)], [
      name ? [name] : [],
      false,
    ]);
  }
  assertEquals(questions, ["Delete “stock”?", "Delete “Untitled”?"]);
});

Deno.test("a node that is moved stays in view", async () => {
  const initial = Array.from({ length: 20 }, (_, i) => ({ id: `${i}`, label: `Node ${i}` }));
  await using page = await open(async () => <TreeView of={await tree("t", { initial })} class="h-24" />);
  const node = page.getByRole("treeitem", { name: "Node 0" });
  await node.focus();
  await ahead(page, () => keys(page, "{Alt+ArrowDown}".repeat(8)));
  const [box, row] = [await page.locator(".at-tree").boundingBox(), await node.boundingBox()];
  assertEquals([await node.getAttribute("aria-posinset"), row.y + row.height <= box.y + box.height + 1], ["9", true]);
});

Deno.test("a panel inside another keeps room for its content", async () => {
  await using page = await open("/gallery/panel", { viewport: { width: 1024, height: 700 } });
  assertLess(100, (await page.locator("p", { hasText: "A panel gives any area" }).boundingBox()).width);
});

Deno.test("on a phone, Esc and a tap on a sheet close the drawer, and a long name pushes nothing off the screen", async () => {
  await using page = await open("/", PHONE);
  const drawer = page.getByRole("complementary", { name: "Files" });
  const name = "A-very-long-name-".repeat(8);
  await keys(page, `{Alt+n}${name}{Enter}`);
  await settled(page);
  const outside = () =>
    page.$$eval(
      "button,[role=button]",
      (all) =>
        all.filter((each) =>
          !each.closest("table") && each.checkVisibility() && each.getBoundingClientRect().right > innerWidth
        ).map((each) => each.outerHTML),
    );
  assertEquals(await outside(), []);
  await page.getByRole("treeitem", { name }).click();
  await drawer.waitFor({ state: "hidden" });
  assertEquals([await outside(), await isOnBody(page)], [[], false]);

  for (const side of ["Files", "Details"]) {
    await button(page, `Toggle ${side}`).click();
    await page.getByRole("complementary", { name: side }).waitFor();
    assertEquals(await outside(), []);
    await button(page, `Toggle ${side}`).press("Escape");
    await page.getByRole("complementary", { name: side }).waitFor({ state: "hidden" });
  }
});
