export type { Action } from "./action.ts";
export { Button, type ButtonProps, IconButton, type IconButtonProps } from "./button.tsx";
export { Icon, type IconName, type IconProps } from "./icon.tsx";
export { Keys } from "./keys.tsx";
export { Label, type LabelProps } from "./label.tsx";
