// The script of a page that has commands, islands or htmx attributes.

import { type Field, textsOf } from "../protocol/fields.ts";
import { LOADER, SEND, type SendDetail } from "../protocol/island.ts";
import { PATCH } from "../protocol/late.ts";
import { EVENTS } from "../protocol/wire.ts";
import { flush, onEdit, onEvent, sendCommand } from "./actions.ts";
import { all, listen, make, script } from "./dom.ts";
import { aroundPatch, pageFields } from "./edits.ts";
import { htmx } from "./htmx.ts";
import { adoptNotices } from "./notices.ts";
import { applyPatch } from "./patch.ts";
import { enqueue, queue, startPage, whenIdle } from "./queue.ts";
import { prepareToLeave } from "./transport.ts";

function loadModules(): void {
  for (const [selector, url] of JSON.parse(script.getAttribute(LOADER)!)) if (all(selector)[0]) import(url);
}

function openPage(): void {
  startPage();
  adoptNotices();
}

htmx.registerExtension("atoll", {
  htmx_after_process: loadModules,
  htmx_after_settle: (target: Element) => void (target === document.body && openPage()),
  // An app's own request sees what was typed before it.
  htmx_config_request: (source: Element) => void (source !== script && flush()),
});

for (const type of EVENTS) listen(type as "click", onEvent, type === "close");
listen("input", (_, target) => onEdit(target as Field));
listen("compositionend", (_, target) => onEdit(target as Field));
listen(SEND as "input", (event, source) => {
  const { command, input, ...request } = (event as Event as CustomEvent<SendDetail>).detail;
  sendCommand(command, { source, ...request }, input);
});
listen(PATCH as "input", (event) => aroundPatch(() => applyPatch((event as Event as CustomEvent).detail)));

// A link waits for the actions before it, unless the server is out of reach.
listen("click", (event, target) => {
  const link = target.closest<HTMLElement>("a[href]:not([target],[download])");
  if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
  flush();
  if (!queue[0] || queue[0].losses) return;
  event.preventDefault();
  whenIdle(() => link.click());
});
addEventListener("beforeunload", (event) => {
  prepareToLeave();
  flush();
  if (queue[1] || queue[0]?.losses) event.preventDefault();
});
addEventListener("pageshow", (event) => event.persisted && enqueue({ action: {}, source: document.body }));

openPage();
loadModules();
// The user may have started before this script did. A copy that is reset shows what the browser made of the HTML.
for (const field of pageFields()) {
  const form = make("form");
  const copy = form.appendChild(field.cloneNode(true) as Field);
  form.reset();
  if (`${textsOf(field)}` !== `${textsOf(copy)}` && (field.type !== "radio" || field.checked)) onEdit(field);
}
