import { assertEquals, assertLess } from "@std/assert";
import { instance, toast } from "@atoll/core";
import { LocalePicker, translation } from "@atoll/core/content";
import { assertAccessible, eventually, focusedName, open, settled } from "../support/browser.ts";

const app = { translation: translation({ locales: ["en", "fr", "ar"] }) };

function Page() {
  const { command } = instance("page", {});
  return (
    <main>
      <LocalePicker />
      <button type="button" {...command("toast", () => toast("Retry"))}>Toast</button>
    </main>
  );
}

Deno.test("the picker changes lang, dir and the script's own words in place, but no text of the app's", async () => {
  await using page = await open(Page, { app, expectedErrors: /ERR_INTERNET_DISCONNECTED/ });
  const language = () => page.evaluate(() => `${document.documentElement.lang} ${document.dir}`);
  for (const [name, expected] of [["العربية", "ar rtl"], ["Français", "fr ltr"]]) {
    await page.getByRole("button", { name: "Language" }).click();
    await page.getByRole("button", { name, exact: true }).click();
    await eventually(language, expected);
  }
  await page.getByRole("button", { name: "Toast" }).click();
  await page.getByRole("status").filter({ hasText: "Retry" }).getByRole("button", { name: "Fermer" }).click();

  await page.context().setOffline(true);
  await page.getByRole("button", { name: "Toast" }).click();
  const notice = page.getByRole("alert").filter({ hasText: "Le serveur est injoignable" });
  await notice.getByRole("button", { name: "Abandonner" }).click();
});

Deno.test("the picker works without script", async () => {
  await using page = await open(Page, { app, javaScriptEnabled: false });
  await page.getByRole("button", { name: "Language" }).click();
  await page.getByRole("button", { name: "Français" }).click();
  await page.getByRole("button", { name: /^Langue/ }).waitFor();
});

Deno.test("right to left, the workbench is mirrored, and so are its arrow keys and its moves", async () => {
  await using page = await open("/", { app, locale: "ar" });
  await page.getByRole("button", { name: "Open a sample" }).click();
  await page.getByRole("grid").waitFor();
  await settled(page);
  const [files, details] = ["Files", "Details"].map((name) => page.getByRole("complementary", { name }));
  const before = await files.boundingBox();
  assertLess((await details.boundingBox()).x, before.x);
  await assertAccessible(page);

  await page.getByRole("separator", { name: "Resize Files" }).press("ArrowLeft");
  await eventually(async () => (await files.boundingBox()).width > before.width, true);

  await page.getByRole("treeitem", { name: "Orders" }).press("ArrowRight");
  await eventually(() => focusedName(page), "Samples");

  await page.getByRole("button", { name: "Menu of Order", exact: true }).click();
  await page.getByRole("menuitem", { name: "Move left" }).click();
  const xOf = async (name) => (await page.getByRole("columnheader", { name }).boundingBox()).x;
  await eventually(async () => await xOf("Order") < await xOf("Date"), true);

  await page.setViewportSize({ width: 375, height: 700 });
  assertEquals(await page.evaluate(() => document.documentElement.scrollWidth), 375);
});
