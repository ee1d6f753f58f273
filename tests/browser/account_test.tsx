import { assertEquals } from "@std/assert";
import { accounts, createUser, UserMenu } from "@atoll/core/auth";
import * as admin from "../../routes/admin/index.tsx";
import Workbench from "../../routes/index.tsx";
import { assertAccessible, eventually, focusedName, newPage, open } from "../support/browser.ts";
import { BACK_DOOR, loginUrl } from "../support/accounts.tsx";

const ANN = "ann@example.com";
const [OLD, NEW] = ["correct horse", "battery staple"];
const PHONE = { viewport: { width: 375, height: 700 } };

const button = (page, name) => page.getByRole("button", { name, exact: true });

async function choose(page, name) {
  await button(page, /^User menu/).click();
  await page.locator(".at-user-menu").getByText(name, { exact: true }).click();
}

async function submit(page, name, fields) {
  for (const [label, text] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(text);
  await button(page, name).click();
}

Deno.test("a guest's sample follows them into an account and a second browser, until the password changes", async () => {
  await using first = await open("/");
  await button(first, "Open a sample").click();
  await first.getByRole("tab", { name: "Orders" }).waitFor();
  await choose(first, "Create account");
  await submit(first, "Create account", { Email: ANN, Password: OLD });
  await first.getByRole("tab", { name: "Orders" }).waitFor();

  await using second = await newPage();
  await second.goto(first.url());
  await choose(second, "Sign in");
  await submit(second, "Sign in", { Email: ANN, Password: OLD });
  await second.getByRole("tab", { name: "Orders" }).waitFor();

  await choose(first, "Account");
  await eventually(() => first.getByText("Chrome, Linux").count(), 2);
  await assertAccessible(first);
  await submit(first, "Change password", { "Current password": OLD, "New password": NEW });
  await first.getByText("Your new password is saved.").waitFor();
  assertEquals(await first.getByLabel("New password").inputValue(), "");

  await second.reload();
  await button(second, "User menu: Guest").waitFor();
  assertEquals(await second.getByRole("tab").count(), 0);
});

Deno.test("an admin on a phone reaches the users by keyboard, and edits a role", async () => {
  const routes = { ...BACK_DOOR, "index.tsx": Workbench, "admin.tsx": admin };
  const path = loginUrl(`${"a".repeat(60)}@example.com`, { roles: "admin" });
  await using page = await open(routes, { ...PHONE, path, app: { auth: accounts() } });
  const overflows = (selector) => page.$eval(selector, (box) => box.scrollWidth > box.clientWidth);
  assertEquals([await overflows(".at-header"), await overflows(".at-zones")], [false, false]);

  await button(page, /^User menu/).press("Enter");
  await assertAccessible(page);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  assertEquals(await focusedName(page), "Users");
  await page.keyboard.press("Enter");
  await page.waitForURL("/admin");

  const roles = page.getByRole("textbox", { name: /^Roles of/ });
  await roles.fill("editor   admin");
  await roles.press("Enter");
  await eventually(() => roles.inputValue(), "editor, admin");
  assertEquals(await overflows("main"), false);
  await assertAccessible(page);
});

Deno.test("with JavaScript off, a user changes their name and password, signs out, and deletes the account", async () => {
  const seed = { handler: async (c) => c.json(await createUser({ email: ANN, password: OLD })) };
  const routes = { "seed.ts": seed, "index.tsx": () => <UserMenu /> };
  await using server = await open(routes, { path: "/seed", app: { auth: accounts() } });
  await using page = await newPage({ javaScriptEnabled: false, expectedErrors: /422/ });
  await page.goto(new URL("/account", server.url()).href);
  await submit(page, "Sign in", { Email: ANN, Password: OLD });
  await submit(page, "Save name", { Name: "Ann" });
  await submit(page, "Change password", { "Current password": "a wrong guess", "New password": NEW });
  await page.getByText("That is not your current password.").waitFor();
  assertEquals(/a wrong guess|battery/.test(await page.content()), false);
  await submit(page, "Change password", { "Current password": OLD, "New password": NEW });
  await page.getByText("Back to the app").click();
  await button(page, "User menu: Ann").waitFor();

  await choose(page, "Sign out");
  await button(page, "User menu: Guest").waitFor();
  await choose(page, "Sign in");
  await submit(page, "Sign in", { Email: ANN, Password: NEW });
  await choose(page, "Account");
  await submit(page, "Delete my account", { "Your password": NEW });
  await page.getByText("Your account has been deleted.").waitFor();
});
