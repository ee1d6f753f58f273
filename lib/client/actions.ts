// Turns what the user does into actions.

import { type Field, FIELDS, groupOf, isTyped, textsOf } from "../protocol/fields.ts";
import { commandFor, DISABLED, isSubmitter, nearestWithCommand } from "../protocol/triggers.ts";
import { BIND, COMMAND_ON, DEBOUNCE, DEFAULT_DEBOUNCE, FILE_FIELD, parseCommand } from "../protocol/wire.ts";
import { all } from "./dom.ts";
import { hold, isHeld } from "./edits.ts";
import { enqueue, queue, type Request } from "./queue.ts";

/** The field whose text waits for a pause in the typing. */
let pending: Field | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

export function onEdit(field: Field): void {
  if (!field.matches(FIELDS)) return;
  if (pending !== field) flush();
  for (const twin of groupOf(field)) {
    if (twin.value !== field.value) continue;
    if (twin !== field) twin.checked = field.checked;
    hold(twin);
  }
  if (!field.hasAttribute(BIND)) return;
  pending = field;
  clearTimeout(timer);
  if (isTyped(field)) timer = setTimeout(flush, +(field.getAttribute(DEBOUNCE) ?? DEFAULT_DEBOUNCE));
  else flush();
}

/** Sends the text that waits, if any does. */
export function flush(): void {
  const field = pending;
  pending = undefined;
  if (field) sendField(field);
}

function sendField(source: Field): void {
  const fields = groupOf(source);
  const texts = new Set(fields.flatMap((field) => textsOf(field)));
  enqueue({ source, fields, action: { field: [source.getAttribute(BIND)!, [...texts]] } });
}

/** `command` is the value of a command's attribute. */
export function sendCommand(command: string | undefined, request: Omit<Request, "action">, input?: unknown): void {
  const { key, confirm: question } = parseCommand(command ?? "");
  flush();
  if (!question || confirm(question)) enqueue({ ...request, action: { command: key || undefined, input } });
  // The refresh takes back a tick that the user thought better of.
  else if (request.source.matches(FIELDS)) enqueue({ ...request, form: undefined, action: {} });
  else request.done?.();
}

export function onEvent(event: Event, target: Element): void {
  const { type, submitter } = event as SubmitEvent;
  if (event.defaultPrevented) return;
  if (type === "submit") return onSubmit(event, target as HTMLFormElement, submitter);
  if (type === "change" || type === "focusout") flush();
  const source = nearestWithCommand(target, type);
  if (!source || source.closest(DISABLED) || (type === "click" && isSubmitter(source))) return;
  if (type === "click" && source.matches("a")) event.preventDefault();
  const command = commandFor(source, type)!;
  if (!source.matches(FIELDS)) return sendCommand(command, { source, report: type === "close" });

  const field = source as Field;
  let form: FormData | undefined;
  for (const file of field.files ?? []) (form ??= new FormData()).append(FILE_FIELD, file);
  const input = field.type === "checkbox" ? field.checked : field.multiple ? textsOf(field) : field.value;
  sendCommand(command, { source, form, fields: [field] }, input);
}

function onSubmit(event: Event, source: HTMLFormElement, submitter: HTMLElement | null): void {
  const command = (submitter && commandFor(submitter, "click")) ?? commandFor(source, "submit");
  if (!command) return;
  event.preventDefault();
  if ((submitter ?? source).closest(DISABLED)) return;
  if (submitter?.hasAttribute(COMMAND_ON + "click")) return sendCommand(command, { source: submitter });
  flush();
  const fields = all<Field>(FIELDS).filter((field) => field.form === source);
  const form = new FormData(source, submitter);
  for (const field of fields) {
    const key = field.getAttribute(BIND);
    if (!key) continue;
    form.delete(key);
    // Text whose own request failed has not reached the server, and the form must not go without it.
    if (isHeld(field) && !queue.some((entry) => entry.fields.includes(field))) sendField(field);
  }
  sendCommand(command, { source, fields, form });
}
