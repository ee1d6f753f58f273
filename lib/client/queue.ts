// The page's actions, sent one at a time in the order that the user made them.

import { type Field, isTyped } from "../protocol/fields.ts";
import { PATCHED } from "../protocol/island.ts";
import { type Action, type Failure, FRAGMENT, HASH, type Reply } from "../protocol/wire.ts";
import { SCRIPT_WORDS } from "../protocol/words.ts";
import { all, fragmentOf, pageUrl, say } from "./dom.ts";
import { aroundPatch, clock, hasTyped, isEditedSince, isHeld, release } from "./edits.ts";
import { type Choice, notify, placeNotices } from "./notices.ts";
import { applyPatch } from "./patch.ts";
import { post } from "./transport.ts";

export interface Request {
  action: Action;
  source: Element;
  /** The fields whose values it carries. */
  fields?: Field[];
  form?: FormData;
  /** As `SendOptions.report` says. */
  report?: boolean;
  done?(): void;
}

interface Entry extends Request {
  fields: Field[];
  /** The edits' clock when it was made. */
  time: number;
  page: typeof page;
  url: string;
  fragment?: Element;
  /** Given when it is first sent. */
  seq?: number;
  /** How many of its replies were lost. */
  losses: number;
}

export const queue: Entry[] = [];
let page: { id: string; seq: number; state?: string };
let onIdle: (() => void) | undefined;
/** The actions that the failure notice offers to retry. */
let failed: Entry[] = [];
let failureNotice: Element | undefined;

/** Starts counting afresh, with no page state. */
export function startPage(): void {
  page = { id: crypto.getRandomValues(new Uint32Array(3)).join("-"), seq: 0 };
}

export function enqueue(request: Request): void {
  const { action, source } = request;
  const fragment = fragmentOf(source);
  const last = queue.at(-1);
  // Of a field's texts, and of the same report, only the latest matters.
  const isSuperseded = action.field
    ? last?.action.field && isTyped(source as Field)
    : request.report && last?.report && last.action.command === action.command;
  if (isSuperseded && !last!.seq && last!.source === source) queue.pop()!.done?.();
  const url = fragment?.getAttribute(FRAGMENT) ?? pageUrl();
  push({ fields: [], ...request, time: clock, page, url, fragment, losses: 0 });
}

/** Runs `leave` once every action has been answered. */
export function whenIdle(leave: () => void): void {
  onIdle = leave;
}

function push(entry: Entry): void {
  const isIdle = queue.push(entry) === 1;
  markBusy();
  if (isIdle) drain();
}

function markBusy(): void {
  for (const { action, source } of queue) if (action.command) source.ariaBusy = "true";
}

async function drain(): Promise<void> {
  for (let entry; (entry = queue[0]);) {
    const { action, page, fragment } = entry;
    const hashes = [fragment ?? [], all(`[${HASH}]`, fragment)].flat().map((region) => region.getAttribute(HASH)!);
    const envelope = {
      ...action,
      page: page.id,
      seq: entry.seq ??= ++page.seq,
      state: page.state,
      fragment: !!fragment,
      hashes,
    };
    const reply = await post(entry.url, envelope, entry.form);

    // After a lost reply, only an answer from behind the guards can say whether the action ran.
    const isLost = !reply ||
      (reply.failure && reply.failure.applied === undefined && (entry.losses || reply.failure.resend));
    if (isLost && await waitToResend(entry, reply?.failure)) continue;
    // It keeps its place until here, so that whatever the patch sets off lines up behind it.
    const ended = isLost || (reply.failure && action.field) ? [...queue] : [entry];
    try {
      if (isLost || (reply.failure && (!reply.redirect || hasTyped()))) fail(ended, reply?.failure);
      else accept(entry, reply);
    } catch (error) {
      reportError(error);
    }
    queue.splice(0, ended.length);
    for (const { source } of ended) source.ariaBusy = null;
    markBusy();
    for (const { done } of ended) done?.();
  }
  const leave = onIdle;
  onIdle = undefined;
  leave?.();
}

/** False if the user gives the action up. */
async function waitToResend(entry: Entry, failure?: Failure): Promise<boolean> {
  const { promise, resolve } = Promise.withResolvers<boolean>();
  const retry = (): void => resolve(true);
  const text = failure?.text ?? say(SCRIPT_WORDS.offline);
  showFailure({ ...failure, text }, [[SCRIPT_WORDS.retry, retry], [SCRIPT_WORDS.discard, () => resolve(false)]]);
  setTimeout(retry, Math.min(500 * 2 ** entry.losses++, 15_000));
  addEventListener("online", retry, { once: true });
  return await promise;
}

function showFailure({ text, link }: Failure, choices: Choice[]): void {
  if (!failureNotice?.isConnected) failed = [];
  failureNotice?.remove();
  failureNotice = notify({ kind: "error", text }, link ? [[SCRIPT_WORDS.signIn, link], ...choices] : choices);
}

/** The entries did not run, or ran with no patch. Typed text stays; a choice goes back to what is stored. */
function fail(entries: Entry[], failure?: Failure): void {
  onIdle = undefined;
  for (const { fields, time, action, source } of entries) {
    if (action.field || source.localName !== "form") release(fields.filter((field) => !isTyped(field)), time);
  }
  aroundPatch();
  if (!failure) return failureNotice?.remove();
  if (failure.applied) Object.assign(entries[0], { action: {}, form: undefined });
  showFailure(failure, [[SCRIPT_WORDS.retry, () => {
    failureNotice!.remove();
    for (const entry of failed.splice(0)) {
      const isOutdated = entry.action.field && isEditedSince(entry.source, entry.time);
      if (!isOutdated) push({ ...entry, seq: undefined, losses: 0 });
    }
  }]]);
  failed.push(...entries);
}

function accept(entry: Entry, reply: Reply): void {
  const { fields, time, source } = entry;
  entry.page.state = reply.state ?? entry.page.state;
  if (entry.losses) failureNotice?.remove();
  if (!(entry.report && reply.refused)) { for (const notice of reply.notices ?? []) notify(notice); }
  if (reply.copy !== undefined) navigator.clipboard?.writeText(reply.copy);
  if (reply.redirect) return whenIdle(() => location.assign(reply.redirect!));
  if (entry.page !== page || entry.fragment?.isConnected === false) return;

  if (!reply.refused || source.localName !== "form") release(fields, time);
  const typing = document.activeElement as Field;
  const before = typing.defaultValue;
  aroundPatch(() => applyPatch(reply, entry.fragment), reply.echo && isTyped(fields[0]) ? fields[0] : undefined);
  if (entry.action.command && isHeld(typing)) rebase(typing, before);
  for (const [id, isOpen] of reply.popups ?? []) {
    const popup = document.getElementById(id) as HTMLDialogElement | null;
    if (popup?.popover) popup.togglePopover(isOpen);
    else if (popup?.close) popup[isOpen ?? !popup.open ? "showModal" : "close"]();
    else if (popup) popup.open = isOpen ?? !popup.open;
  }
  placeNotices();
  document.dispatchEvent(new Event(PATCHED));

  const { focus } = reply;
  if (!focus || isEditedSince(typing, time)) return;
  const target = all<Field>("*").find((e) => e.getAttribute(focus.attribute) === focus.value);
  target?.focus();
  if (focus.select) target?.select?.();
  else if (target !== typing && target?.selectionStart === 0) target.selectionStart = target.value.length;
}

/** A handler replaced a field's text while the user typed on behind it. What they added goes behind the new text. */
function rebase(field: Field, before: string): void {
  const after = field.defaultValue;
  if (!before || after === before || field.selectionStart == null || isEditedSince(field, Infinity)) return;
  if (field.value.startsWith(before)) field.setRangeText(after, 0, before.length);
  for (const { source, action } of queue) {
    const texts = source === field && action.field?.[1];
    if (texts && texts[0].startsWith(before)) texts[0] = after + texts[0].slice(before.length);
  }
}
