import { assert, assertEquals } from "@std/assert";
import { instance, redirect, toast } from "@atoll/core";
import { Button, Confirm, Dialog, dialog } from "@atoll/core/components";
import { assertAccessible, eventually, focusedName, open, settled } from "../support/browser.ts";

const button = (page, name) => page.getByRole("button", { name, exact: true });
const modals = (page) => page.locator("dialog:modal");

Deno.test("a dialog takes the focus, keeps a refused form, and gives the focus back however it closes", async () => {
  await using page = await open("/gallery/dialog");
  const name = page.getByRole("textbox", { name: "Name" });
  for (const close of [() => name.press("Escape"), () => button(page, "Cancel").click(), () => name.press("Enter")]) {
    await button(page, "Rename").click();
    await eventually(() => page.evaluate(() => document.activeElement.value), "Report");
    await name.fill("a/b");
    await name.press("Enter");
    await settled(page);
    assertEquals(
      await modals(page).getByRole("alert").locator("span").textContent(),
      "A name cannot have a slash in it.",
    );
    assertEquals(await name.inputValue(), "a/b");
    await name.fill("Budget");
    await close();
    await eventually(() => page.locator("dialog form").count(), 0);
    assertEquals([await modals(page).count(), await focusedName(page)], [0, "Rename"]);
  }
  assertEquals(await page.locator(".at-label-text", { hasText: "Budget" }).count(), 1);
});

Deno.test("a question inside a dialog starts on Cancel, and closes alone", async () => {
  await using page = await open(() => {
    const { command } = instance("page", {});
    const [outer, inner] = [dialog("outer"), dialog("inner")];
    return (
      <main>
        <Button command={command("outer", () => outer.open())}>Edit</Button>
        <Dialog of={outer} title="Edit">
          <Button command={command("inner", () => inner.open())}>Delete</Button>
          <Confirm of={inner} title="Delete?" onConfirm={() => {}} />
        </Dialog>
      </main>
    );
  });
  await button(page, "Edit").click();
  for (const close of [() => page.keyboard.press("Enter"), () => button(page, "OK").click()]) {
    await button(page, "Delete").click();
    await eventually(() => focusedName(page), "Cancel");
    await close();
    await eventually(() => page.locator("[role=alertdialog]").count(), 0);
    await settled(page);
    assertEquals([await modals(page).count(), await focusedName(page)], [1, "Delete"]);
  }
});

Deno.test("a dialog with long texts fits a phone, with its buttons in sight", async () => {
  const long = "long".repeat(125);
  await using page = await open(() => {
    const box = dialog("box");
    return (
      <main>
        <Button command={instance("page", {}).command("open", () => box.open())}>Open</Button>
        <Confirm of={box} title={long} onConfirm={() => {}}>{long.repeat(10)}</Confirm>
      </main>
    );
  }, { viewport: { width: 375, height: 640 } });
  await button(page, "Open").click();
  const { x, y, width, height } = await button(page, "OK").boundingBox();
  assert(x + width < 375 && y + height < 640);
  assert(await page.locator(".at-dialog-body").evaluate((body) => body.scrollWidth === body.clientWidth));
});

Deno.test("a toast is announced as text after a redirect, and can be dismissed", async () => {
  function leave() {
    toast('<b>"x"&', "success");
    redirect("/?next");
  }
  await using page = await open(() => <Button command={instance("page", {}).command("leave", leave)}>Leave</Button>);
  await button(page, "Leave").click();
  await page.waitForURL("/?next");
  assertEquals(await page.locator("[aria-live=polite] [role=status] span").textContent(), '<b>"x"&');
  await button(page, "Dismiss").click();
  assertEquals(await page.getByRole("status").count(), 0);
});

for (const colorScheme of ["light", "dark"]) {
  Deno.test(`dialogs and the four kinds of toast are accessible in the ${colorScheme} theme`, async () => {
    await using page = await open("/gallery/dialog", { colorScheme });
    for (const name of ["Rename", "Reset"]) {
      await button(page, name).click();
      await modals(page).waitFor();
      await assertAccessible(page);
      await page.keyboard.press("Escape");
    }
    for (const kind of ["info", "success", "warning", "error"]) await button(page, `Show ${kind}`).click();
    await eventually(
      () => page.locator("[aria-live] .at-notice").evaluateAll((toasts) => toasts.map((toast) => toast.role)),
      ["status", "status", "status", "alert"],
    );
    await assertAccessible(page);
  });
}
