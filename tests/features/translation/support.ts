import { translation } from "@atoll/core/content";
import { appWith, bodyOf } from "../../support/app.ts";
import { site } from "../content/support.ts";

/** An app with these messages by locale, or texts of files, whose page shows what a function gives. */
export async function translated(locales, options = {}, appOptions = {}) {
  const files = Object.entries(locales)
    .map(([tag, tree]) => [`locales/${tag}.json`, typeof tree === "string" ? tree : JSON.stringify(tree)]);
  const folder = await site(Object.fromEntries(files));
  let Page;
  const open = () =>
    appWith({ "index.tsx": () => Page(), "plain.ts": { handler: (c) => c.text("Plain") } }, {
      root: folder.root,
      translation: translation(options),
      ...appOptions,
    });
  const app = await Promise.try(open).catch(async (error) => {
    await folder[Symbol.asyncDispose]();
    throw error;
  });
  function request(language, shown, headers = {}) {
    Page = shown;
    return app.request("/", { headers: { "Accept-Language": language, ...headers } });
  }
  return {
    app,
    request,
    write: folder.write,
    text: (...parts) => bodyOf(request(...parts)),
    async [Symbol.asyncDispose]() {
      await app.close();
      await folder[Symbol.asyncDispose]();
    },
  };
}
