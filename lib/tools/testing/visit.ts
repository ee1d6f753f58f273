import { type App, assembleApp } from "../../app/create_app.ts";
import type { AppOptions } from "../../app/settings.ts";
import type { PageProps } from "../../routing/types.ts";
import type { ComponentChildren } from "../../util/external_types.ts";
import { Browser } from "./browser.ts";
import { TestUser } from "./user.ts";

/** The app to visit, or the options from which to make one. */
export interface VisitOptions extends AppOptions {
  /** By default the folder's app is started in test mode, with an empty database, and closed with the user. */
  app?: Pick<App, "fetch">;
}

/**
 * Opens a URL of the app, or one component by itself, as a new visitor.
 *
 * ```tsx
 * import { instance } from "@atoll/core";
 * import { visit } from "@atoll/core/testing";
 *
 * function Counter() {
 *   const { state, command } = instance("counter", { clicks: 0 });
 *   return <button type="button" {...command("add", () => state.clicks++)}>Clicked {state.clicks}</button>;
 * }
 *
 * await using user = await visit(Counter);
 * await user.click("Clicked 0");
 * user.assertText("Clicked 1");
 * ```
 */
export async function visit(
  target: string | ((props: PageProps) => ComponentChildren | Promise<ComponentChildren>),
  { app, ...options }: VisitOptions = {},
): Promise<TestUser> {
  const isUrl = typeof target === "string";
  if (!isUrl && typeof target !== "function") {
    throw new TypeError("Cannot visit this: give a URL or a component. An app goes in the options, as { app }.");
  }
  if (app && !isUrl) throw new TypeError("Cannot visit a component in a given app. Visit one of the app's URLs.");
  const files = isUrl ? undefined : { "[...path].tsx": () => Promise.resolve({ default: target }) };
  const own = app ? undefined : await assembleApp({ mode: "test", ...options }, files);
  const user = new TestUser(new Browser(app ?? own!), own);
  try {
    await user.open(isUrl ? target : `${options.basePath ?? ""}/`);
    return user;
  } catch (error) {
    await user[Symbol.asyncDispose]();
    throw error;
  }
}
