// Asks for the content of lazy regions when they come near the visible part of the page.

import { PATCHED, SEND, type SendDetail } from "../../protocol/island.ts";
import { LAZY } from "../../protocol/streamed.ts";

const observer = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    if (!isIntersecting) continue;
    observer.unobserve(target);
    const command = target.getAttribute(LAZY);
    if (!command) continue;
    const detail: SendDetail = { command, input: undefined, report: true, done() {} };
    target.dispatchEvent(new CustomEvent(SEND, { bubbles: true, detail }));
  }
}, { rootMargin: "200px" });

function observe(): void {
  observer.disconnect();
  for (const region of document.querySelectorAll(`[${LAZY}]`)) observer.observe(region);
}

for (const type of [PATCHED, "htmx:after:settle"]) document.addEventListener(type, observe);
observe();
