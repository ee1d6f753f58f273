// What a `.md` file of routes/ stands for. The core imports this by its URL, and only for an app that has such a file.

import type { VNode } from "preact";
import { Head } from "@atoll/core";
import { markdownFile } from "../../lib/features/content/markdown.ts";
import { pageUrl } from "../../lib/features/content/page_links.ts";
import { Markdown, type MarkdownComponents } from "./markdown.tsx";

/** `path` is the file's, inside `routes/`. */
export function markdownRoute(path: string): { default: () => Promise<VNode> } {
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
