import { elementId, togglePopup } from "@atoll/core";

/** What handlers can do to a dropdown or a menu. */
export interface DropdownHandle {
  /** The id that it was made with. */
  readonly id: string;
  /** Shows it, after the patch. */
  open(): void;
  /** Hides it, after the patch. */
  close(): void;
  /** Shows it if it is hidden, and else hides it. */
  toggle(): void;
}

/** The handle of a `<Dropdown>` or a `<Menu>`. Only the browser knows whether it is open, so nothing is stored. */
export function dropdown(id: string): DropdownHandle {
  const popover = elementId(id);
  return {
    id,
    open: () => togglePopup(popover, true),
    close: () => togglePopup(popover, false),
    toggle: () => togglePopup(popover),
  };
}
