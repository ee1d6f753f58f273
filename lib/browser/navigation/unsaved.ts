// Keeps the user from leaving input behind that is not saved.

import type { Field } from "../../protocol/fields.ts";
import { USES_DRAFTS, WARNS } from "../../protocol/navigation.ts";
import { USES_TAB } from "../../protocol/wire.ts";
import { all, html, listenFor } from "../client/dom.ts";
import { type Host, REPLIED, type Replied } from "../client/host.ts";

/** The user has agreed to leave, and must not be asked again if that turns out to take a real load. */
let isAgreed = false;

export function hasUnsaved(): boolean {
  const hasUnsent = (form: Element): boolean =>
    all<Field>("[type=password],[type=file]", form).some((field) => field.value);
  return all(`[${WARNS}]`).some((form) => form.getAttribute(WARNS) === "true" || hasUnsent(form));
}

export function leaveForReal(leave: () => void): void {
  isAgreed = true;
  leave();
}

export function guardUnsaved({ queue }: Host): void {
  addEventListener("beforeunload", (event) => {
    // What is on its way would be applied, but its reply, which has the state to keep, would find nobody.
    const keepsInput = html.hasAttribute(USES_DRAFTS) || html.hasAttribute(USES_TAB);
    const isSending = queue.some(({ action, source }) => action.field && (keepsInput || source.closest(`[${WARNS}]`)));
    if (!isAgreed && (isSending || hasUnsaved())) event.preventDefault();
    isAgreed = false;
  });
  // A redirect brings no patch that would say that its form is saved.
  listenFor<Replied>(REPLIED, ({ entry, reply }) => {
    if (reply.redirect && !reply.failure) entry.source.closest(`[${WARNS}]`)?.removeAttribute(WARNS);
  });
}
