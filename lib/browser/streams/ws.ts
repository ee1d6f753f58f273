import "htmx.org/dist/ext/hx-ws.js";
import type { Htmx } from "../client/htmx.ts";

(globalThis as unknown as { htmx: Htmx }).htmx.process(document.body);
