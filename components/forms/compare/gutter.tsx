import type { VNode } from "preact";
import { elementId, refuse, toast } from "@atoll/core";
import { LimitError } from "../../../lib/features/forms/draft.ts";
import { isLeaf, placesIn } from "../../../lib/features/forms/place.ts";
import { summaryOf } from "../../../lib/features/forms/summary.ts";
import { IconButton } from "../../basic/button.tsx";
import { Icon } from "../../basic/icon.tsx";
import { ON_CLICK } from "../list_buttons.tsx";
import type { Comparison, Row, Side } from "./comparison.ts";
import { keyOf } from "./pairs.ts";

export interface RowProps {
  of: Comparison;
  row: Row;
}

export function markId({ of, row }: RowProps): string {
  return elementId(`${of.id}:mark:${keyOf(row.pair)}`);
}

/** What stands between the sides: the mark of a difference, and the buttons that copy. */
export function Gutter({ of, row }: RowProps): VNode {
  return (
    <div class="at-compare-gutter" data-differs={row.differs ? "" : undefined}>
      <CopyButton of={of} row={row} side={of.sides[0]} />
      {row.differs && (
        <span id={markId({ of, row })} class="at-compare-mark">
          <Icon name="equal-not" />
          <span class="sr-only">{of.say("differs")}</span>
        </span>
      )}
      <CopyButton of={of} row={row} side={of.sides[1]} />
    </div>
  );
}

/** It stays when the sides agree, so that it keeps the focus, and works on text that the server has yet to see. */
function CopyButton({ of, row, side }: RowProps & { side: Side }): VNode | null {
  const { copier, index, view: { form } } = side;
  const [from, to, group] = [row.shown[1 - index], row.pair[index], row.parent?.pair[index]];
  if (!copier || !from || !(to ? copier.canCopy(from, to) : group && copier.canAdd(from, group))) return null;

  // Items stand side by side only by position, so the one that a copy replaces may be another thing altogether.
  const source = of.sides[1 - index].view;
  const old = to?.parent?.kind === "list" && row.differs ? summaryOf(to, form.access.isShown) : "";
  const names = { old, new: old && summaryOf(from, source.form.access.isShown), side: side.options.label };
  const confirm = old ? of.say("replace", names) : undefined;

  // With both ids in its name, it is stale once either item has moved.
  const name = `copy ${JSON.stringify([from.id, (to ?? group)!.id])}`;
  const copy = form.command(name, { ...ON_CLICK, confirm }, async () => {
    try {
      if (to) copier.copy(from, to);
      if (old) toast(of.say("replaced", names));
      const place = to ?? copier.add(from, group!);
      if (!to && !isLeaf(place)) form.sections.set(place.id, true);
      await form.changed(...placesIn(place), ...to ? [] : [group!]);
    } catch (error) {
      if (error instanceof LimitError) refuse(error.message);
      throw error;
    }
  });
  return (
    <IconButton
      type="submit"
      id={source.form.idOf(from, "copy")}
      class="at-compare-copy btn-xs"
      data-to={side.name}
      icon={index === 0 ? "arrow-left" : "arrow-right"}
      label={of.say("copy", { label: source.labelOf(from), side: side.options.label })}
      tabindex={row.differs ? undefined : -1}
      command={copy}
    />
  );
}
