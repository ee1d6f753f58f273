import { assertEquals } from "@std/assert";
import { PAGES } from "../../routes/gallery/(_parts)/pages.tsx";
import { assertAccessible, open, settled } from "../support/browser.ts";

for (const name of Object.keys(PAGES)) {
  Deno.test(`/gallery/${name} shows its source, is accessible in light and dark, and fits a phone`, async () => {
    await using page = await open(`/gallery/${name}`, { app: { inspectors: true } });
    await settled(page);
    const source = await Deno.readTextFile(new URL(`../../routes/gallery/${name}.tsx`, import.meta.url));
    assertEquals(await page.locator("#source pre").textContent(), source);
    for (const colorScheme of ["light", "dark"]) {
      await page.emulateMedia({ colorScheme });
      await assertAccessible(page);
    }
    await page.setViewportSize({ width: 375, height: 700 });
    assertEquals(await page.$eval("main", (main) => main.scrollWidth), 375);
  });
}
