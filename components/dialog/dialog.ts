import { elementId, type Instance, instance, togglePopup } from "@atoll/core";

/** A dialog's state, and what handlers can do to it. */
export interface DialogHandle<Data = void> {
  /** The id that it was made with. */
  readonly id: string;
  /** Whether it is shown. */
  readonly isOpen: boolean;
  /** What it was opened with. */
  readonly data: Data | undefined;
  /** Shows it. `data` is plain data that says what it is about, such as a row's id. */
  open(data: Data): void;
  /** Closes it, without running `onCancel`. */
  close(): void;
}

interface State<Data> {
  isOpen: boolean;
  data?: Data;
}

/** The handle of a `<Dialog>` or a `<Confirm>`. Its state belongs to the browser tab, and a reload closes it. */
export function dialog<Data = void>(id: string): DialogHandle<Data> {
  const { state } = dialogInstance<Data>(id);
  function set(isOpen: boolean, data?: Data): void {
    togglePopup(elementId(id), isOpen);
    Object.assign(state, { isOpen, data });
  }
  return {
    id,
    get isOpen() {
      return state.isOpen;
    },
    get data() {
      return state.data;
    },
    open: (data) => set(true, data),
    close: () => set(false),
  };
}

export function dialogInstance<Data>(id: string): Instance<State<Data>> {
  return instance<State<Data>>(id, { isOpen: false, data: undefined }, { scope: "page" });
}

/**
 * Closes a dialog and runs the app's callback. Closing comes first, so that the callback can open this dialog or another
 * and the focus still finds its way back. The data stays until the callback has run.
 */
export async function closeWith<Data>(id: string, callback?: (data: Data) => unknown): Promise<void> {
  const { state } = dialogInstance<Data>(id);
  togglePopup(elementId(id), false);
  state.isOpen = false;
  await callback?.(state.data as Data);
  if (!state.isOpen) state.data = undefined;
}
