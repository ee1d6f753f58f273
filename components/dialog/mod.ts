export { dialog, type DialogHandle } from "./dialog.ts";
export { Confirm, type ConfirmProps, Dialog, type DialogProps } from "./dialog_view.tsx";
