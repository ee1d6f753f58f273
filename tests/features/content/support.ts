import { dirname, join } from "node:path";
import { Window } from "happy-dom";
import { appWith, bodyOf, captureErrors } from "../../support/app.ts";

/** An app with these files in its folder, whose page shows whatever it is given. */
export async function site(files = {}, options = {}) {
  const root = await Deno.makeTempDir({ prefix: "atoll-" });
  async function write(path, text) {
    await Deno.mkdir(dirname(join(root, path)), { recursive: true });
    await Deno.writeTextFile(join(root, path), text);
  }
  for (const [path, text] of Object.entries(files)) await write(path, text);
  let content;
  const app = await appWith({ "index.tsx": () => content }, { root, ...options });
  const request = (shown) => (content = shown, app.request("/"));
  return {
    root,
    write,
    request,
    html: (shown) => bodyOf(request(shown)),
    /** What is logged when the page fails. */
    async failure(shown) {
      using errors = captureErrors();
      await (await request(shown)).text();
      return errors.lines.join("\n");
    },
    async [Symbol.asyncDispose]() {
      await app.close();
      await Deno.remove(root, { recursive: true });
    },
  };
}

const { document } = new Window();

/** The HTML as inert elements. */
export function parsed(html) {
  // happy-dom repeats the text before a bare "-->".
  const innerHTML = html.replaceAll("-->", "--&gt;");
  return Object.assign(document.createElement("template"), { innerHTML }).content;
}
