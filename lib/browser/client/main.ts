// The script of a page that has commands, islands or htmx attributes.

import type { Field } from "../../protocol/fields.ts";
import { LEAVING, SEND, type SendDetail, UNSAVED, type Unsaved, WAIT, type WaitDetail } from "../../protocol/island.ts";
import { PATCH } from "../../protocol/streamed.ts";
import { EVENTS, type Patch } from "../../protocol/wire.ts";
import { flush, noticeEdits, onEdit, onEvent, sendCommand } from "./actions.ts";
import { announce, listen, listenFor, script } from "./dom.ts";
import "./double_click.ts";
import { queue } from "./entry.ts";
import { hasHeldKeys } from "./held_keys.ts";
import { htmx } from "./htmx.ts";
import { followLink } from "./leaving.ts";
import { loadModules } from "./modules.ts";
import { adoptNotices, notifyUnsaved } from "./notices.ts";
import { enqueue, startPage, waitForQueue } from "./queue.ts";
import { patchPage } from "./reply.ts";
import { prepareToLeave } from "./transport.ts";

function openPage(): void {
  startPage({ noticeEdits, flush });
  adoptNotices();
}

htmx.registerExtension("atoll", {
  htmx_after_process: loadModules,
  htmx_after_settle(target: Element): void {
    if (target === document.body) openPage();
  },
  // An app's own request sees what was typed before it.
  htmx_config_request(source: Element): void {
    if (source !== script) flush();
  },
});

for (const type of EVENTS) listen(type as "click", onEvent, type === "close");
listen("input", (event, target) => onEdit(target as Field, (event as InputEvent).data));
listen("compositionend", (_, target) => onEdit(target as Field));
listenFor<SendDetail>(SEND, ({ command, input, ...request }, source) => {
  sendCommand(command, { source, ...request }, input);
});
listenFor<WaitDetail>(WAIT, (detail) => {
  flush();
  waitForQueue(detail);
});
listenFor<Unsaved>(UNSAVED, (unsaved) => notifyUnsaved(unsaved));
listenFor<Patch>(PATCH, (patch) => {
  noticeEdits();
  patchPage(patch)?.focus();
});

// A link waits for the actions before it, unless the server is out of reach.
listen("click", (event, target) => {
  const link = target.closest<HTMLElement>("a[href]:not([target],[download])");
  if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
  flush();
  if (!queue[0] || queue[0].losses) return;
  event.preventDefault();
  followLink(link);
});
addEventListener("beforeunload", (event) => {
  prepareToLeave();
  flush();
  const mayLeave = announce(LEAVING);
  if (!mayLeave || queue[1] || queue[0]?.losses || hasHeldKeys(queue[0])) event.preventDefault();
});
addEventListener("pageshow", (event) => event.persisted && enqueue({ action: {}, source: document.body }));

openPage();
loadModules();
// The user may have started before this script did.
noticeEdits();
