import { type MarkdownInfo, readMarkdown } from "@atoll/core/content";
import { ENTRIES, type Entry, sectionOf, urlOf } from "./manual.ts";

/** The manual's pages. Those of a folder show while one of its section is open. */
export function Contents({ current }: { current: Entry }) {
  const isListed = (entry: Entry) => !entry.path.includes("/") || sectionOf(entry) === sectionOf(current);
  return (
    <nav aria-label="Manual">
      <ul class="menu menu-sm w-full p-0">
        {ENTRIES.filter((entry) => !entry.isImage && isListed(entry)).map((entry) => (
          <li key={entry.path} class={entry.path.includes("/") ? "ps-4" : undefined}>
            <Link entry={entry} isCurrent={entry === current} />
          </li>
        ))}
      </ul>
    </nav>
  );
}

async function Link({ entry, isCurrent }: { entry: Entry; isCurrent: boolean }) {
  return (
    <a
      href={urlOf(entry)}
      aria-current={isCurrent ? "page" : undefined}
      class="aria-[current]:bg-base-content/10 text-base-content text-sm shadow-none"
    >
      {entry.path ? (await readMarkdown(entry.file)).title ?? entry.path : "Overview"}
    </a>
  );
}

export function Outline({ headings }: Pick<MarkdownInfo, "headings">) {
  const listed = headings.filter(({ level }) => level === 2 || level === 3);
  return listed.length === 0 ? null : (
    <nav aria-label="On this page" class="text-sm">
      <p class="font-semibold">On this page</p>
      <ul>
        {listed.map(({ level, id, text }) => (
          <li key={id} class={level === 3 ? "ps-3" : undefined}>
            <a href={`#${id}`} class="at-muted link-hover block py-1">{text}</a>
          </li>
        ))}
      </ul>
    </nav>
  );
}
