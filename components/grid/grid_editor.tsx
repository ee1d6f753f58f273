import type { VNode } from "preact";
import type { Column, Row } from "../../lib/grid/types.ts";
import { cellOf } from "./cells.ts";
import type { GridContext } from "./context.ts";

interface EditorProps {
  ctx: GridContext;
  column: Column;
  row: Row;
  index: number;
}

/** The field in the cell that is being edited, and the reason if its value was refused. */
export function Editor({ ctx, column, row, index }: EditorProps): VNode {
  const { say, parts: { page: { state: { editor, draft }, bind } } } = ctx;
  const { type, choices = [] } = column;
  const { isTyped, reason } = editor!;
  const cell = cellOf(row, column.key);
  const [reasonId, listId] = [`${ctx.tag}-reason`, `${ctx.tag}-choices`];
  const field = {
    class: "at-grid-editor",
    "aria-label": say("editor", { column: column.label, row: index + 1 }),
    ...reason !== undefined && { "aria-invalid": true, "aria-describedby": reasonId },
    ...bind("draft"),
  };

  function renderField(): VNode {
    if (type === "choice" && !isTyped) {
      const options = new Set(["", ...choices, draft]);
      return <select {...field}>{[...options].map((text) => <option key={text} value={text}>{text}</option>)}</select>;
    }
    // A date with a time of day is edited as text, since the picker would drop the time.
    if (type === "date" && !isTyped && String(cell ?? "").length <= 10) return <input type="date" {...field} />;
    // An input would drop the line breaks.
    if (/[\r\n]/.test(isTyped ? "" : String(cell))) return <textarea {...field} />;
    return (
      <>
        <input
          type="text"
          autocomplete="off"
          placeholder={type === "date" ? say("dateFormat") : undefined}
          {...type === "choice" && { list: listId } as object}
          {...field}
        />
        {type === "choice" && (
          <datalist id={listId}>{choices.map((text) => <option key={text} value={text} />)}</datalist>
        )}
      </>
    );
  }

  return (
    <>
      {renderField()}
      {reason !== undefined && <span id={reasonId} class="at-grid-reason" role="alert">{reason}</span>}
    </>
  );
}
