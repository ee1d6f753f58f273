import type { VNode } from "preact";
import type { Column } from "../../lib/grid/types.ts";
import type { GridContext } from "./context.ts";

/** The field in the cell that is being edited, and the reason if its value was refused. */
export function Editor({ ctx, column, index }: { ctx: GridContext; column: Column; index: number }): VNode {
  const { say, parts: { page: { state: { editor, draft }, bind } } } = ctx;
  const { type, choices = [] } = column;
  const { field: kind, reason } = editor!;
  const [reasonId, listId] = [`${ctx.tag}-reason`, `${ctx.tag}-choices`];
  const field = {
    class: "at-grid-editor",
    "aria-label": say("editor", { column: column.label, row: index + 1 }),
    ...reason !== undefined && { "aria-invalid": true, "aria-describedby": reasonId },
    ...bind("draft"),
  };

  function renderField(): VNode {
    if (kind === "list") {
      const options = new Set(["", ...choices, draft]);
      return <select {...field}>{[...options].map((text) => <option key={text} value={text}>{text}</option>)}</select>;
    }
    if (kind === "date") return <input type="date" {...field} />;
    if (kind === "lines") return <textarea {...field} />;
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
