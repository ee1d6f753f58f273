import { assertEquals } from "@std/assert";
import { accounts } from "@atoll/core/auth";
import { BACK_DOOR, loginUrl, Who } from "../support/accounts.tsx";
import { assertAccessible, open } from "../support/browser.ts";
import { startProvider } from "../support/oidc_provider.ts";

const PEOPLE = { ann: { email: "ann@example.com", email_verified: true, name: "Ann" } };

/** The app is on 127.0.0.1 and the provider on localhost, so that its cookies must cross from another site. */
async function openWith(provider, { path, basePath = "", routes, ...options }) {
  const auth = accounts({ protect: { except: [] }, providers: [provider.settings] });
  const page = await open({ "notes.tsx": Who, ...routes }, { path, app: { auth, basePath }, ...options });
  provider.register(new URL(`${basePath}/login/acme`, page.url()).href);
  return page;
}

async function allow(page, subject) {
  await page.getByLabel("Subject").fill(subject);
  await page.getByRole("button", { name: "Allow" }).click();
}

for (const javaScriptEnabled of [true, false]) {
  const script = javaScriptEnabled ? "with script" : "without script";

  Deno.test(`a guest denies, then signs in at a provider and is back, under a base path and ${script}`, async () => {
    await using provider = await startProvider(PEOPLE, { host: "localhost" });
    await using page = await openWith(provider, { path: "/tools/notes", basePath: "/tools", javaScriptEnabled });
    const hosts = new Set();
    page.on("request", (request) => hosts.add(new URL(request.url()).hostname));
    await page.getByRole("link", { name: "Continue with Acme" }).click();
    await page.getByRole("button", { name: "Deny" }).click();
    await page.getByText("The sign-in was cancelled or denied at Acme.").waitFor();
    if (javaScriptEnabled) await assertAccessible(page);
    await page.getByRole("link", { name: "Continue with Acme" }).click();
    await allow(page, "ann");
    await page.getByText("I am ann@example.com at /tools/notes").waitFor();
    assertEquals([...hosts].sort(), ["127.0.0.1", "localhost"]);
  });

  Deno.test(`a user connects a provider although forms may only post to the app, ${script}`, async () => {
    await using provider = await startProvider(PEOPLE, { host: "localhost" });
    const routes = {
      ...BACK_DOOR,
      "_middleware.ts": (c, next) => (c.header("Content-Security-Policy", "form-action 'self'"), next()),
    };
    const path = loginUrl("bob@example.com", { next: "/account" });
    await using page = await openWith(provider, { path, routes, javaScriptEnabled });
    await page.getByRole("button", { name: "Connect Acme" }).click();
    await allow(page, "ann");
    await page.getByText("You can now sign in with Acme.").waitFor();
    assertEquals(await page.getByRole("button", { name: "Disconnect Acme" }).isDisabled(), true);
    if (javaScriptEnabled) await assertAccessible(page);
  });
}
