// The editor of a cell. Keys may arrive here before the browser has the field, and mean what they would have there.

import { type Edit, focus, toast } from "@atoll/core";
import type { Column } from "../../lib/grid/types.ts";
import { cellOf, retyped, textOf } from "./cells.ts";
import { write } from "./changes.ts";
import type { GridContext } from "./context.ts";
import type { PageState } from "./grid.ts";
import type { Place } from "./places.ts";

type Field = NonNullable<PageState["editor"]>["field"];

/** The rows and columns by which a key moves on from the editor. */
const MOVES = new Map<string, [rows: number, columns: number]>([
  ["enter", [1, 0]],
  ["shift+enter", [-1, 0]],
  ["tab", [0, 1]],
  ["shift+tab", [0, -1]],
]);

/** Opens the editor with the cell's value. A yes or no is switched at once. */
export async function startEditing(ctx: GridContext, place: Place): Promise<void> {
  const column = ctx.column(place.key);
  const [row] = ctx.canEdit(column?.key) ? await ctx.source.get([place.id]) : [];
  if (!column || !row) return;
  const cell = cellOf(row, column.key);
  const text = column.type === "boolean" ? String(!cell) : textOf(cell, column);
  await open(ctx, place, text, fieldFor(column, text));
  if (column.type === "boolean" && await save(ctx)) await ctx.goTo(place);
}

export async function onEdit(ctx: GridContext, { item, text, end }: Edit): Promise<void> {
  const place = ctx.cell(item);
  if (end !== undefined) await endEditing(ctx, end);
  else if (place && text !== undefined) await type(ctx, place, text);
}

export function changeDraft(ctx: GridContext, change: (draft: string) => string): void {
  const { state, bind } = ctx.parts.page;
  state.draft = change(state.draft);
  focus(bind("draft"));
}

export function cancel(ctx: GridContext): void {
  const { state } = ctx.parts.page;
  delete state.editor;
  state.draft = "";
}

/** Saves and closes the editor, if one is open. If its value is refused, it keeps the focus and this gives false. */
export async function save(ctx: GridContext): Promise<boolean> {
  const { editor, draft } = ctx.parts.page.state;
  if (!editor) return true;
  const column = ctx.canEdit(editor.key) ? ctx.column(editor.key) : undefined;
  const [row] = await ctx.source.get([editor.id]);
  if (column && row && draft !== textOf(cellOf(row, column.key), column)) {
    // A browser gives a date that is half typed as none.
    const isHalf = editor.field === "date" && draft === "";
    const reading = isHalf ? { reason: ctx.say("halfDate") } : await ctx.read(draft, column, row);
    if (reading.reason !== undefined) {
      Object.assign(editor, { reason: reading.reason, typed: undefined });
      changeDraft(ctx, (draft) => draft);
      return false;
    }
    await write(ctx, editor.index, [[row, { [column.key]: reading.value }]]);
  }
  if (!row) toast(ctx.say("gone"), "warning");
  cancel(ctx);
  return true;
}

/** A handler that first saves an open editor, and does not run if that is refused. */
export function afterSaving<Input extends unknown[]>(
  ctx: GridContext,
  run: (...input: Input) => unknown,
): (...input: Input) => Promise<void> {
  return async (...input) => void (await save(ctx) && await run(...input));
}

export async function endEditing(ctx: GridContext, key: string): Promise<void> {
  const { editor } = ctx.parts.page.state;
  if (!editor) return;
  const place = { id: editor.id, index: editor.index, key: editor.key };
  if (key === "esc") {
    cancel(ctx);
    return await ctx.goTo(place);
  }
  // Found before saving, which may move the row. After any other key, only the browser knows where the focus went.
  const move = MOVES.get(key);
  const next = move && await neighbour(ctx, place, ...move);
  if (await save(ctx) && next) await ctx.goTo(next);
}

async function type(ctx: GridContext, place: Place, text: string): Promise<void> {
  const { state } = ctx.parts.page;
  const isHere = state.editor?.id === place.id && state.editor.key === place.key;
  // What is typed ahead of a refusal goes into the refused editor, as it would with an instant reply.
  if (!isHere && (state.editor?.reason === undefined && await save(ctx)) && ctx.canEdit(place.key)) {
    await open(ctx, place, "");
  }
  const { editor } = state;
  if (!editor) return;
  if (editor.field === "list" || editor.field === "date") {
    delete editor.field;
    state.draft = "";
  }
  changeDraft(ctx, (draft) => retyped(draft, editor.typed ?? "", text));
  editor.typed = text;
}

function fieldFor({ type }: Column, text: string): Field {
  if (type === "choice") return "list";
  // A date field would drop a time of day, and a line of text its line breaks.
  if (type === "date" && text.length <= "2026-01-31".length) return "date";
  return /[\r\n]/.test(text) ? "lines" : undefined;
}

async function open(ctx: GridContext, place: Place, text: string, field?: Field): Promise<void> {
  const { page: { state }, mark } = ctx.parts;
  await mark();
  state.current = { ...place, index: await ctx.locate(place) ?? place.index };
  state.editor = { ...state.current, ...field && { field } };
  changeDraft(ctx, () => text);
}

async function neighbour(ctx: GridContext, place: Place, rows: number, columns: number): Promise<Place> {
  const keys = [undefined, ...ctx.columns.map(({ key }) => key)];
  const key = keys[Math.min(keys.length - 1, keys.indexOf(place.key) + columns)];
  const index = (await ctx.locate(place) ?? place.index) + rows;
  const [row] = rows === 0 ? [] : await ctx.rows(index, index + 1);
  return row ? { id: row.id, index, key } : { ...place, key };
}
