import { h } from "preact";
import { notice } from "../context/notices.ts";
import type { Attributes } from "../protocol/command.ts";
import { EDITABLE, OPENS, SAVE } from "../protocol/editor.ts";
import type { EditGesture } from "../protocol/input/inline_edits.ts";
import { Edited } from "../protocol/input/schemas.ts";
import { COMMAND } from "../protocol/wire.ts";
import type { VNode } from "../util/external_types.ts";
import { safeName } from "../util/names.ts";
import { readsAs } from "../util/tags.ts";
import { focus, refuse } from "./effects.ts";
import { instance } from "./instance.ts";

/** The ways to open an {@link InlineEdit} from elsewhere. */
export interface InlineEditHandle {
  /** The id that it was made with. */
  readonly id: string;
  /** Attributes for an element that opens the editor, by default on a click. The focus goes back to it afterwards. */
  opener(...gestures: ("click" | "dblclick" | "f2")[]): Attributes;
  /** In a handler: opens the editor after the patch. */
  open(): void;
}

/** The props of {@link InlineEdit}. With an `id` the text is a button that opens its editor; with a handle it is plain. */
export type InlineEditProps =
  & {
    /** The stored text. */
    value: string;
    /** The name of the field in which it is edited. */
    label: string;
    /** A handler that gets the new text. With `refuse()` the editor comes back, with the text and the reason. */
    onSave: (text: string) => unknown;
    /** Promises that `onSave` changes nothing but instances and stores, as a command's `pure` does. */
    pure?: boolean;
    /** Shown in the place of an empty text. */
    placeholder?: string;
    /** More classes for its element. */
    class?: string;
  }
  & ({ id: string } | { of: InlineEditHandle });

/** The handle of an `<InlineEdit>` that other elements or handlers open. Only the browser knows whether it is open. */
export function inlineEdit(id: string): InlineEditHandle {
  const name = safeName(id);
  return {
    id,
    opener: (...gestures: EditGesture[]) => ({ [OPENS]: `${gestures.join(" ") || "click"} ${name}` }),
    open: () => focus(name, { edit: true }),
  };
}

/**
 * A text that is edited where it stands. Its editor opens with no round trip. Enter, Tab and a click elsewhere save,
 * and Esc cancels.
 *
 * ```tsx
 * import { InlineEdit, instance } from "@atoll/core";
 *
 * function Title() {
 *   const { state } = instance("report", { title: "Untitled" });
 *   return <InlineEdit id="title" label="Title" value={state.title} onSave={(title) => state.title = title} />;
 * }
 * ```
 */
export function InlineEdit(props: InlineEditProps): VNode {
  const { value, label, onSave, pure, placeholder } = props;
  const isButton = !("of" in props);
  const handle = "of" in props ? props.of : inlineEdit(props.id);
  const { command } = instance("at-edit", {}, { scope: "page" });
  const save = command(handle.id, { input: Edited, pure }, (edited) => {
    assertNotChanged(value, edited);
    return onSave(edited.text);
  });
  return h(isButton ? "button" : "span", {
    id: safeName(handle.id),
    class: props.class ? `at-inline-edit ${props.class}` : "at-inline-edit",
    "data-placeholder": placeholder,
    [EDITABLE]: label,
    [SAVE]: save[COMMAND],
    ...isButton && { type: "button", "aria-label": `${label}: ${value}`, ...handle.opener("click", "f2") },
  } as object, value) as VNode;
}

/** In a handler: refuses an edit that would replace a text which its user has not seen. `stored` is the text now. */
export function assertNotChanged(stored: string, { text, was }: Edited): void {
  if (was === undefined || readsAs(stored, was) || stored === text) return;
  const shown = stored.length > 200 ? `${stored.slice(0, 200).toWellFormed()}…` : stored;
  refuse(notice("changedMeanwhile", { text: shown }));
}
