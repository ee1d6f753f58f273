import type { IconName } from "./icon.tsx";

/** Something that the user can do, for a menu, a palette or a row to offer. */
export interface Action {
  label: string;
  /** Tells it from the others of its list; the label by default. */
  id?: string;
  icon?: IconName;
  /** Its shortcut, such as `"mod+o"`. */
  keys?: string;
  disabled?: boolean;
  /** Makes it a switch, which is on or off. */
  checked?: boolean;
  /** It destroys something. */
  danger?: boolean;
  /** A question that the user must agree to first. */
  confirm?: string;
  /** Makes it a link. */
  href?: string;
  /** Its handler. */
  run?: () => unknown;
}
