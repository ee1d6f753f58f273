import { type Labels, words } from "@atoll/core";
import type { ComponentChildren, VNode } from "../../lib/util/external_types.ts";
import { classes } from "../basic/classes.ts";
import { Icon } from "../basic/icon.tsx";
import "./kit.css.ts";

/** The props of {@link Alert}. */
export interface AlertProps {
  /** `"info"` by default. A warning or an error interrupts a screen reader when it appears. */
  kind?: "info" | "success" | "warning" | "error";
  /** Stands above the message. */
  title?: string;
  /** Buttons or links, at the end. */
  actions?: ComponentChildren;
  /** Replacements for its words. */
  labels?: Labels<"info" | "success" | "warning" | "error">;
  /** More classes for its element. */
  class?: string;
  /** The message. */
  children?: ComponentChildren;
}

const LABELS = { info: "Information", success: "Success", warning: "Warning", error: "Error" };
const ICONS = { info: "info", success: "circle-check", warning: "triangle-alert", error: "circle-alert" } as const;

/** A message that stays in the page. Its icon tells its kind to those who cannot see the colour. */
export function Alert({ kind = "info", title, actions, labels, class: extra, children }: AlertProps): VNode {
  const say = words("alert", LABELS, labels);
  return (
    <div
      class={classes("at-alert alert flex flex-wrap items-start gap-2.5 px-3 py-2.5 shadow-none", extra)}
      role={kind === "warning" || kind === "error" ? "alert" : "status"}
      data-kind={kind}
    >
      <Icon name={ICONS[kind]} label={say(kind)} />
      <div class="at-alert-text">
        {title && <p class="at-alert-title">{title}</p>}
        {children}
      </div>
      {actions && <div class="at-alert-actions">{actions}</div>}
    </div>
  );
}
