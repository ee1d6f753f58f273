import { assertEquals } from "@std/assert";
import { assertAccessible, open } from "../support/browser.ts";

Deno.test("the manual is accessible in light and dark, and fits a phone", async () => {
  await using page = await open("/docs", { viewport: { width: 1300, height: 700 } });
  await assertAccessible(page);
  await page.getByRole("navigation", { name: "Manual" }).getByRole("link", { name: "Snippets and Markdown" }).click();
  await page.getByRole("heading", { name: "Snippets and Markdown" }).waitFor();
  await page.getByRole("navigation", { name: "On this page" }).getByRole("link", { name: "Limits" }).click();
  assertEquals(await page.textContent(":target"), "Limits");
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await assertAccessible(page);
  }

  await page.setViewportSize({ width: 375, height: 700 });
  await page.getByText("Pages", { exact: true }).first().click();
  await page.getByRole("link", { name: "Settings and limits" }).click();
  await page.getByRole("heading", { name: "Settings and limits" }).waitFor();
  assertEquals(await page.evaluate(() => document.documentElement.scrollWidth), 375);
  await assertAccessible(page);
});
