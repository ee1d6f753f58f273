// Applies the pieces of a streamed page as they arrive. It runs as soon as the page before them has been read.

import { LOADER } from "../../protocol/island.ts";
import { PATCH, PIECE, STREAMED } from "../../protocol/streamed.ts";
import type { Reply } from "../../protocol/wire.ts";
import type { Htmx } from "./htmx.ts";

function takePieces(): void {
  for (const piece of document.querySelectorAll(`[${PIECE}]`)) {
    piece.remove();
    // The reply to a command has no streamed regions, and is newer.
    if (!document.querySelector(`[${STREAMED}]`)) continue;
    const detail: Reply = JSON.parse(piece.getAttribute(PIECE)!);
    if (detail.redirect) return location.replace(detail.redirect);
    document.dispatchEvent(new CustomEvent(PATCH, { detail }));
  }
}

// Left alone, the page's script and htmx would both wait for the end of the response.
import(document.querySelector<HTMLScriptElement>(`[${LOADER}]`)!.src).then(() => {
  (globalThis as unknown as { htmx: Htmx }).htmx.process(document.body);
  new MutationObserver(takePieces).observe(document.body, { childList: true });
  takePieces();
});
