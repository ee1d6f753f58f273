import { readMarkdown } from "@atoll/core/content";
import { ENTRIES, type Entry, urlOf } from "./manual.ts";

export function Contents({ current }: { current: Entry }) {
  return (
    <nav aria-label="Manual">
      <ul class="menu menu-sm w-full p-0">
        {ENTRIES.filter(({ isImage }) => !isImage).map((entry) => (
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
