// What a `.md` file of routes/ stands for. The core imports this by its URL, and only for an app that has such a file.

import { posix } from "node:path";
import { unescape } from "node:querystring";
import type { VNode } from "preact";
import { markdownFile } from "../../lib/features/content/markdown.ts";
import { Head } from "../../lib/render/head.ts";
import { href } from "../../lib/routing/href.ts";
import { isGroup } from "../../lib/routing/pattern.ts";
import type { RouteModule } from "../../lib/routing/route_table.ts";
import { Markdown, type MarkdownComponents } from "./markdown.tsx";

/** `path` is the file's, inside `routes/`. */
export function markdownRoute(path: string): RouteModule {
  const file = `routes/${path}`;
  const components: MarkdownComponents = { a: (link) => <a {...link} href={pageUrl(path, link.href)} /> };

  async function MarkdownPage(): Promise<VNode> {
    const { title, data: { description } } = (await markdownFile(file, true)).info;
    return (
      <>
        <Head>
          {title && <title>{title}</title>}
          {description != null && <meta name="description" content={String(description)} />}
        </Head>
        <Markdown file={file} html idPrefix="" components={components} />
      </>
    );
  }
  return { default: MarkdownPage };
}

/** A relative link to another `.md` file leads to that file's page. Any other stays as it is. */
function pageUrl(from: string, link: string): string {
  const [, target, rest] = /^(?!\/)([^:?#]+)\.md([?#].*)?$/.exec(link) ?? [];
  if (!target) return link;
  const path = posix.join("/", posix.dirname(from), unescape(target)).replace(/\/index$/, "");
  return href("/[...path]", { path: path.split("/").filter((segment) => !isGroup(segment)) }) + (rest ?? "");
}
