import { elementId, togglePopup } from "@atoll/core";

/** What handlers can do to a dropdown or a menu. */
export interface DropdownHandle {
  readonly id: string;
  open(): void;
  close(): void;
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
