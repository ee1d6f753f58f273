import type { VNode } from "preact";
import { Click, Drop, Edit, Keyboard, KeyPress, Mouse, Span, Typed } from "@atoll/core";
import { undo } from "./changes.ts";
import type { GridContext } from "./context.ts";
import { afterSaving, changeDraft, endEditing, onEdit, startEditing } from "./editing.ts";
import { cycleSort, moveColumn, openColumnMenu } from "./menus.ts";
import type { HeaderPlace, Place } from "./places.ts";
import { onSpan, selectAll, selectWholeRows } from "./selecting.ts";
import { clearCells, copyCells, cutCells, paste } from "./transfers.ts";

/** What a key does. `cell` is absent on a header. */
type KeyHandler = (ctx: GridContext, cell: Place | undefined, key: string | undefined) => unknown;

const READING: Record<string, KeyHandler> = {
  "mod+a": (ctx) => selectAll(ctx),
  "shift+space": (ctx, cell) => cell && selectWholeRows(ctx, cell),
  "ctrl+space": (ctx, _, key) => selectAll(ctx, key === undefined ? "all" : [key]),
  "mod+c": copyCells,
  "alt+down": (ctx, _, key) => key !== undefined && openColumnMenu(ctx, key),
  "shift+enter": (ctx, cell, key) => !cell && key !== undefined && cycleSort(ctx, key, true),
  esc: (ctx) => ctx.parts.mark(),
  enter: activate,
  space: activate,
};

const WRITING: Record<string, KeyHandler> = {
  f2: (ctx, cell) => cell && startEditing(ctx, cell),
  delete: clearCells,
  backspace: clearCells,
  "mod+x": cutCells,
};

/** What a key means when it was pressed for an editor that the browser did not have yet. */
const AHEAD: Record<string, (ctx: GridContext) => unknown> = {
  enter: (ctx) => endEditing(ctx, "enter"),
  space: (ctx) => changeDraft(ctx, (draft) => `${draft} `),
  backspace: (ctx) => changeDraft(ctx, (draft) => draft.replace(/.$/su, "")),
  delete: (ctx) => changeDraft(ctx, (draft) => draft),
};

function activate(ctx: GridContext, cell: Place | undefined, key: string | undefined): Promise<void> {
  if (cell) return key === undefined ? selectWholeRows(ctx, cell) : startEditing(ctx, cell);
  return key === undefined ? selectAll(ctx) : cycleSort(ctx, key, false);
}

/** The keys, clicks and drags of all cells. Its props never change, so that no patch has to carry it. */
export function Listeners({ ctx }: { ctx: GridContext }): VNode {
  const { state, command } = ctx.parts.page;
  const canUpdate = ctx.can("update");
  const handlers: Record<string, KeyHandler> = {
    ...READING,
    ...canUpdate && WRITING,
    ...!ctx.settings.readOnly && { "mod+z": undo },
  };

  function isEditing(cell: Place | undefined): boolean {
    const { editor } = state;
    return !!editor && (editor.reason !== undefined || (editor.id === cell?.id && editor.key === cell.key));
  }

  function onKey({ keys, item }: KeyPress): unknown {
    const [place, cell] = [ctx.place(item), ctx.cell(item)];
    if (keys === "esc" && state.editor) return endEditing(ctx, keys);
    if (Object.hasOwn(AHEAD, keys) && isEditing(cell)) return AHEAD[keys](ctx);
    if (place && Object.hasOwn(handlers, keys)) return afterSaving(ctx, handlers[keys])(ctx, cell, place.key);
  }

  function onPaste({ text, item }: Typed): unknown {
    const cell = ctx.cell(item);
    if (isEditing(cell)) return changeDraft(ctx, (draft) => draft + text);
    if (cell && text !== "") return afterSaving(ctx, paste)(ctx, cell, text);
  }

  async function onHeaderClick({ clicks, item }: Click): Promise<void> {
    const { key, part } = ctx.place(item) as HeaderPlace | undefined ?? {};
    if (key === undefined) return;
    if (part === "menu") openColumnMenu(ctx, key);
    else if (!part) await cycleSort(ctx, key, clicks !== "click");
  }

  function onDrop({ item, target, place }: Drop): void {
    const [from, to] = [ctx.place(item)?.key, ctx.place(target)?.key];
    if (from !== undefined) {
      moveColumn(ctx, from, to ?? ctx.columns[0].key, to !== undefined && place === "after" ? place : "before");
    }
  }

  const press = { run: command("key", { input: KeyPress }, onKey), inside: true };
  const click = command("head", { input: Click, ...ctx.purity }, afterSaving(ctx, onHeaderClick));
  return (
    <>
      <Keyboard
        target={ctx.elementId("table")}
        roving={{ items: "tr[data-row]>*", layout: "grid" }}
        keys={Object.fromEntries(Object.keys(handlers).map((keys) => [keys, press]))}
        onSpan={command("span", { input: Span, ...ctx.purity }, afterSaving(ctx, (span: Span) => onSpan(ctx, span)))}
        onEdit={canUpdate ? command("edit", { input: Edit, ...ctx.purity }, (edit) => onEdit(ctx, edit)) : undefined}
        onPaste={canUpdate ? command("paste", { input: Typed }, onPaste) : undefined}
      />
      <Mouse
        target={ctx.elementId("head")}
        clicks={{ click, "shift+click": click }}
        onDrop={command("drop", { input: Drop, ...ctx.purity }, afterSaving(ctx, onDrop))}
        drop={{ layout: "horizontal" }}
      />
    </>
  );
}
