import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Drawing } from "../lib/browser/network/drawing.ts";
import type { Picture, VisOptions } from "../lib/browser/network/picture.ts";
import type { Command } from "../lib/protocol/command.ts";

/** The props of {@link NetworkCanvas}. */
export interface NetworkCanvasProps {
  picture: Picture;
  options?: VisOptions;
  /** Gets a node's id. */
  onSelect: Command<string>;
  words: Record<"picture" | "loading" | "failed" | "zoomIn" | "zoomOut" | "fit", string>;
}

const ZOOM_STEP = 1.3;

/** The part of `<Network>` that runs in the browser. It fetches vis-network when it first comes on screen. */
export function NetworkCanvas(props: NetworkCanvasProps): VNode {
  const { picture, options, words } = props;
  const canvas = useRef<HTMLDivElement>(null);
  const drawing = useRef<Drawing | undefined>(undefined);
  const latest = useRef(props);
  latest.current = props;
  const [status, setStatus] = useState<"loading" | "drawn" | "failed">("loading");

  function fail(error: unknown): void {
    console.error(error);
    setStatus("failed");
  }

  // vis-network cannot take an option back, so other options make another drawing.
  useEffect(() => {
    const ending = new AbortController();
    const { signal } = ending;
    async function draw(): Promise<void> {
      const { Drawing } = await import("../lib/browser/network/drawing.ts");
      if (signal.aborted) return;
      drawing.current = new Drawing(canvas.current!, latest.current.picture, {
        options,
        signal,
        onDrawn: () => setStatus("drawn"),
        onSelect: (id) => latest.current.onSelect(id),
      });
    }
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      draw().catch(fail);
    });
    observer.observe(canvas.current!);
    return () => {
      observer.disconnect();
      ending.abort();
      drawing.current = undefined;
    };
  }, [JSON.stringify(options)]);

  useLayoutEffect(() => {
    try {
      drawing.current?.show(picture);
    } catch (error) {
      fail(error);
    }
  }, [picture]);

  const tool = (label: string, sign: string, run: () => void): VNode => (
    <button type="button" class="btn btn-xs" aria-label={label} title={label} onClick={run}>{sign}</button>
  );
  return (
    <div class="at-network-stage" data-status={status}>
      <div ref={canvas} class="at-network-canvas" role="img" aria-label={words.picture} />
      {status === "drawn"
        ? (
          <div class="at-network-tools">
            {tool(words.zoomOut, "−", () => drawing.current?.zoom(1 / ZOOM_STEP))}
            {tool(words.zoomIn, "+", () => drawing.current?.zoom(ZOOM_STEP))}
            {tool(words.fit, words.fit, () => drawing.current?.fit())}
          </div>
        )
        : <p class="at-network-status at-muted" role={status === "failed" ? "alert" : undefined}>{words[status]}</p>}
    </div>
  );
}
