// The editors of the page in a browser.

import { EDITOR, KEEPS_FOCUS, OPEN_EDITOR } from "../../protocol/editor.ts";
import { keyNames } from "../../protocol/input/combinations.ts";
import { Editors, type Spot } from "../../protocol/input/editors.ts";
import { spotOf, spotOpenedBy } from "../../protocol/input/inline_edits.ts";
import { LEAVING, PATCHED, PATCHING, SEND, type SendDetail, UNSAVED } from "../../protocol/island.ts";
import { waitForReplies } from "./waiting.ts";

let editors: Editors | undefined;
let gesture = 0;

/** Starts to listen at the first call. */
export function pageEditors(): Editors {
  return editors ??= listen(
    new Editors({
      document,
      focused: () => document.activeElement,
      focus: (element) => element.focus(),
      send(source, command, input, done): void {
        const detail: SendDetail = { command, input, done, showsRefusal: true };
        (source ?? document.body).dispatchEvent(new CustomEvent(SEND, { bubbles: true, detail }));
      },
      afterWaiting: (done) => waitForReplies({ done }),
      gesture: () => gesture,
      tell: (detail) => document.dispatchEvent(new CustomEvent(UNSAVED, { detail })),
    }),
  );
}

function listen(editors: Editors): Editors {
  const on = <T extends Event>(type: string, listener: (event: T, target: HTMLElement) => void, capture?: boolean) =>
    addEventListener(type, (event) => listener(event as T, event.target as HTMLElement), capture);

  function open(spot: Spot | undefined, event: Event): void {
    if (!spot) return;
    event.preventDefault();
    editors.open(spot);
  }

  /** While a button of the mouse is down: the field that its press has left, or the row around the one that it is in. */
  let press: { left?: Element; row?: HTMLElement | null } | undefined;
  on("mousedown", (_, target) => {
    gesture++;
    // Dragging over a field's text would drag the row around it.
    const row = target.closest?.(`[draggable=true]:has(${EDITOR}:hover)`) as HTMLElement | null;
    if (row) row.draggable = false;
    press = { row };
  }, true);
  for (const type of ["mouseup", "dragstart", "contextmenu", "keydown"]) {
    on(type, () => {
      const { left, row } = press ?? {};
      press = undefined;
      if (row) row.draggable = true;
      if (left && left !== document.activeElement) editors.leave(left);
    }, true);
  }
  on<KeyboardEvent>("keydown", (event, target) => {
    gesture++;
    // Safari ends a composition before its last key event.
    if (!event.key || event.isComposing || event.keyCode === 229) return;
    if (editors.press(keyNames(event)[0], target)) {
      event.preventDefault();
      event.stopPropagation();
    }
  }, true);
  // These come after the document's listeners, so that a command of the same gesture goes first.
  on<KeyboardEvent>("keydown", (event, target) => {
    if (event.key && keyNames(event)[0] === "f2") open(spotOpenedBy("f2", target), event);
  });
  for (const type of ["click", "dblclick"] as const) {
    on(type, (event, target) => open(spotOpenedBy(type, target), event));
  }
  on(OPEN_EDITOR, (event, target) => open(spotOf(target), event));
  on("focusout", (_, target) => {
    // The field is still the active element when its window loses the focus.
    if (target === document.activeElement || target.hasAttribute(KEEPS_FOCUS)) return;
    // A new text may move what is under the pointer, so it waits for the click. A cell keeps its size.
    if (press && target.closest(EDITOR) && !target.closest("td")) press.left = target;
    else editors.leave(target);
  }, true);
  on(LEAVING, (event) => {
    editors.leave(document.activeElement);
    if (editors.hasRefused) event.preventDefault();
  });
  on(PATCHING, () => editors.beforePatch(), true);
  on(PATCHED, () => editors.afterPatch(), true);
  for (const type of ["scroll", "resize"]) on(type, () => editors.placeFields(), true);
  return editors;
}
