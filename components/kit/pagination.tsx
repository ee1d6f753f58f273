import { type Command, formatNumber, instance, type Labels, words } from "@atoll/core";
import type { ComponentChildren, VNode } from "../../lib/util/external_types.ts";
import { classes } from "../basic/classes.ts";
import { Icon } from "../basic/icon.tsx";
import "./kit.css.ts";

/** The props of {@link Pagination}: with `href` it has links, and with `id` and `onChange` buttons. */
export type PaginationProps =
  & {
    /** The current page, from 1. One that does not exist counts as the nearest. */
    page: number;
    /** How many there are. With fewer than two, nothing is shown. */
    pages: number;
    labels?: Labels<"pagination" | "previous" | "next" | "page">;
    class?: string;
  }
  & (
    | { href: (page: number) => string; id?: never; onChange?: never }
    | { id: string; onChange: (page: number) => unknown; href?: never }
  );

const LABELS = { pagination: "Pages", previous: "Previous page", next: "Next page", page: "Page {page}" };

/**
 * Leads to the first, the last and the nearby pages of a list.
 *
 * ```tsx
 * import { Pagination } from "@atoll/core/components";
 *
 * const links = <Pagination page={3} pages={20} href={(page) => `?page=${page}`} />;
 * ```
 */
export function Pagination(props: PaginationProps): VNode | null {
  const pages = Math.ceil(props.pages);
  if (!(pages > 1)) return null;
  const page = Math.min(pages, Math.max(1, Math.floor(props.page) || 1));
  const say = words("pagination", LABELS, props.labels);

  function to(target: number, name: string, label: string, content: ComponentChildren): VNode {
    const isCurrent = target === page;
    const attributes = {
      class: classes("at-page btn btn-sm min-w-8 px-1.5", isCurrent ? "btn-primary" : "btn-ghost"),
      "aria-label": label,
      "aria-current": isCurrent ? "page" as const : undefined,
    };
    // Not `disabled`, so that it keeps the focus on the last page.
    if (target < 1 || target > pages) {
      return <button type="button" {...attributes} aria-disabled="true">{content}</button>;
    }
    if (props.href) return <a href={props.href(target)} {...attributes}>{content}</a>;
    const { id, onChange } = props;
    const go: Command = instance(id, {}, { scope: "page" }).command(name, () => onChange(target));
    return <button type="button" {...attributes} {...go}>{content}</button>;
  }

  return (
    <nav class={classes("at-pagination", props.class)} aria-label={say("pagination")}>
      {to(page - 1, "previous", say("previous"), <Icon name="chevron-left" />)}
      {pagesAround(page, pages).map((target) =>
        target === undefined
          ? <span key="gap" class="at-page-gap at-muted" aria-hidden="true">…</span>
          : to(target, `page ${target}`, say("page", { page: formatNumber(target) }), formatNumber(target))
      )}
      {to(page + 1, "next", say("next"), <Icon name="chevron-right" />)}
    </nav>
  );
}

/** Seven places whatever the page, so that the arrows stay under the pointer. A gap hides two pages or more. */
function pagesAround(page: number, pages: number): (number | undefined)[] {
  if (pages <= 7) return Array.from({ length: pages }, (_, i) => i + 1);
  const middle = Math.min(pages - 3, Math.max(4, page));
  return [
    1,
    middle > 4 ? undefined : 2,
    middle - 1,
    middle,
    middle + 1,
    middle < pages - 3 ? undefined : pages - 1,
    pages,
  ];
}
