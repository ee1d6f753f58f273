import { elementId, type Labels, Region, type Schema, words } from "@atoll/core";
import type { ComponentChildren, VNode } from "../../lib/util/external_types.ts";
import { Button } from "../basic/button.tsx";
import { classes } from "../basic/classes.ts";
import "./dialog.css.ts";
import { closeWith, type DialogHandle, dialogInstance } from "./dialog.ts";

const LABELS = { ok: "OK", cancel: "Cancel", close: "Close" };

/** The props of {@link Dialog}. */
export interface DialogProps<Data = void, Value = undefined> {
  /** Its handle. */
  of: DialogHandle<Data>;
  /** Its heading and its name. */
  title: string;
  /** Makes it a form with OK and Cancel. It closes once this has run, and stays open if this refuses. */
  onOk?: (value: Value, data: Data) => unknown;
  /** Parses the form's fields into the value for `onOk`. */
  input?: Schema<unknown, Value>;
  /** Runs after the user has closed it with Cancel, Close or Esc. */
  onCancel?: (data: Data) => unknown;
  /** Shows OK in the colour of a warning. */
  danger?: boolean;
  /** Its width; `"medium"` by default. */
  size?: "small" | "medium" | "large";
  /** More classes for its element. */
  class?: string;
  /** Replacements for its words. */
  labels?: Labels<"ok" | "cancel" | "close">;
  /** Rendered only while it is open. A function gets what it was opened with. */
  children?: ComponentChildren | ((data: Data) => ComponentChildren);
}

/** The props of {@link Confirm}. */
export interface ConfirmProps<Data = void> extends Omit<DialogProps<Data>, "onOk" | "input"> {
  /** Runs on OK, with what the dialog was opened with. */
  onConfirm: (data: Data) => unknown;
}

/**
 * A native modal dialog. When it closes, the focus goes back to where it was.
 *
 * ```tsx
 * import { instance } from "@atoll/core";
 * import { Button, Dialog, dialog } from "@atoll/core/components";
 *
 * function About() {
 *   const about = dialog("about");
 *   return (
 *     <>
 *       <Button command={instance("menu", {}).command("about", () => about.open())}>About</Button>
 *       <Dialog of={about} title="About">Version 1</Dialog>
 *     </>
 *   );
 * }
 * ```
 */
export function Dialog<Data = void, Value = undefined>(props: DialogProps<Data, Value>): VNode {
  return <Modal {...props} />;
}

/** A dialog that asks before something is done. The focus starts on Cancel. */
export function Confirm<Data = void>({ onConfirm, ...props }: ConfirmProps<Data>): VNode {
  return <Modal<Data, undefined> size="small" {...props} isAlert onOk={(_, data) => onConfirm(data)} />;
}

function Modal<Data, Value>(props: DialogProps<Data, Value> & { isAlert?: boolean }): VNode {
  const { of: { id, isOpen, data }, title, onOk, onCancel, input, isAlert, children, size = "medium" } = props;
  const frame = { id, as: "dialog", class: classes("at-dialog", props.class), "data-size": size } as const;
  // The element stays, since the browser returns the focus only from a dialog that it has closed.
  if (!isOpen) return <Region {...frame} />;

  const say = words("dialog", LABELS, props.labels);
  const { command } = dialogInstance(id);
  const [titleId, bodyId] = [elementId(`${id}:title`), elementId(`${id}:body`)];
  const accept = (value?: Value): Promise<void> => closeWith<Data>(id, (data) => onOk!(value as Value, data));
  const content = (
    <>
      <h2 id={titleId} class="at-dialog-title">{title}</h2>
      <div id={bodyId} class="at-dialog-body">{typeof children === "function" ? children(data as Data) : children}</div>
      <div class="at-dialog-buttons">
        <Button autofocus={isAlert} commandfor={elementId(id)} command="close">
          {say(onOk ? "cancel" : "close")}
        </Button>
        {onOk && <Button type="submit" variant={props.danger ? "danger" : "primary"}>{say("ok")}</Button>}
      </div>
    </>
  );
  return (
    <Region
      {...frame}
      {...isAlert && { role: "alertdialog", "aria-describedby": bodyId }}
      aria-labelledby={titleId}
      {...command("cancel", { on: "close", pure: !onCancel }, () => closeWith(id, onCancel))}
    >
      {onOk
        ? (
          <form class="at-dialog-content" {...input ? command("ok", { input }, accept) : command("ok", accept)}>
            {content}
          </form>
        )
        : <div class="at-dialog-content">{content}</div>}
    </Region>
  );
}
