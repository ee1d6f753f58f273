import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { watchMeasure } from "../lib/browser/input/measure.ts";
import { runAction } from "../lib/browser/input/run_action.ts";
import type { IslandAction } from "../lib/protocol/input/action.ts";
import { hostOf } from "../lib/protocol/input/host.ts";
import type { Measure, Resize } from "../lib/protocol/input/schemas.ts";
import { PATCHED } from "../lib/protocol/island.ts";
import { HASH } from "../lib/protocol/wire.ts";
import type { VNode } from "../lib/util/external_types.ts";

/** The props of {@link Resizer}. */
export interface ResizerProps {
  /** The edge that can be dragged; `start` and `end` follow the writing direction. Without one there is no handle. */
  edge?: "start" | "end" | "top" | "bottom";
  /** The element's width or height now, in pixels. */
  size?: number;
  /** The least size, in pixels. */
  min?: number;
  /** The greatest size, in pixels. */
  max?: number;
  /** The handle's accessible name. */
  label?: string;
  /** With -1 the handle is no tab stop, for a widget that resizes by keys of its own. */
  tabIndex?: 0 | -1;
  /** Runs once at the end of a drag or a key press. */
  onResize?: IslandAction<Resize>;
  /** Runs at first, and whenever the element's size or scroll position has changed. */
  onMeasure?: IslandAction<Measure>;
  /** With `onMeasure`: where the element is scrolled to at first, and again whenever `turn` changes. */
  scroll?: { left: number; top: number; turn?: number };
  /** The id of the element that it is about. By default, the one that it stands in. */
  target?: string;
}

const KEY_STEP = 10;

/**
 * A handle that resizes an element, which needs `position: relative`; and a report of its size and scroll position.
 *
 * ```tsx
 * import { instance, Resize, Resizer } from "@atoll/core";
 *
 * function Side() {
 *   const { state, command } = instance("side", { width: 250 });
 *   const resize = command("resize", { input: Resize }, ({ size }) => state.width = size);
 *   return (
 *     <aside class="relative" style={{ width: `${state.width}px` }}>
 *       <Resizer edge="end" size={state.width} min={150} max={600} onResize={resize} />
 *     </aside>
 *   );
 * }
 * ```
 */
export function Resizer(props: ResizerProps): VNode {
  const { edge, size = 0, min = 0, max = 10_000, label = "Resize", tabIndex = 0, target } = props;
  const handle = useRef<HTMLDivElement>(null);
  const latest = useRef(props);
  latest.current = props;
  /** The size that the user has chosen and the server has not yet rendered. */
  const chosen = useRef<number | undefined>(undefined);
  const drag = useRef<{ from: number; size: number } | undefined>(undefined);
  const isUnsent = useRef(false);
  /** The style that the last reply left, before the chosen size was put back over it. */
  const rendered = useRef("");
  const [shown, setShown] = useState<number>();
  const isWidth = edge === "start" || edge === "end";
  const dimension = isWidth ? "width" : "height";
  const host = (): HTMLElement => hostOf(handle.current!, target)!;

  function paint(): void {
    if (chosen.current === undefined) return;
    host().style[dimension] = `${chosen.current}px`;
    // The element is no longer what the server sent, so the next patch must bring it even if the server's is unchanged.
    host().closest(`[${HASH}]`)?.setAttribute(HASH, "");
  }

  function choose(next: number): void {
    setShown(chosen.current = Math.round(Math.min(max, Math.max(min, next))));
    isUnsent.current = true;
    paint();
  }

  async function finish(): Promise<void> {
    drag.current = undefined;
    if (!isUnsent.current) return;
    isUnsent.current = false;
    const sent = chosen.current!;
    rendered.current = "";
    if (props.onResize) await runAction(props.onResize, { size: sent }, handle.current!);
    if (typeof props.onResize !== "function" || isUnsent.current || chosen.current !== sent) return;
    chosen.current = undefined;
    if (handle.current && rendered.current) host().style[dimension] = rendered.current;
    setShown(parseFloat(rendered.current) || undefined);
  }

  function onPatched(): void {
    // The patch may have removed it, and it is unmounted only afterwards.
    if (!handle.current!.isConnected) return;
    rendered.current = host().style[dimension];
    setShown(chosen.current ?? (parseFloat(rendered.current) || undefined));
    paint();
  }

  /** 1 if the element grows as the pointer goes right or down, and -1 if it shrinks. */
  function direction(): number {
    const isRtl = isWidth && getComputedStyle(host()).direction === "rtl";
    return (edge === "end" || edge === "bottom") !== isRtl ? 1 : -1;
  }

  const position = (event: PointerEvent): number => isWidth ? event.clientX : event.clientY;
  const current = (): number => host().getBoundingClientRect()[dimension];

  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    event.preventDefault();
    handle.current!.setPointerCapture(event.pointerId);
    drag.current = { from: position(event), size: current() };
  }

  function onPointerMove(event: PointerEvent): void {
    if (drag.current) choose(drag.current.size + (position(event) - drag.current.from) * direction());
  }

  function onKeyDown(event: KeyboardEvent): void {
    const way = (isWidth ? ["ArrowLeft", "ArrowRight"] : ["ArrowUp", "ArrowDown"]).indexOf(event.key);
    if (way >= 0) choose(current() + (way ? 1 : -1) * direction() * KEY_STEP * (event.shiftKey ? 5 : 1));
    else if (event.key === "Home" || event.key === "End") choose(event.key === "Home" ? min : max);
    else return;
    event.preventDefault();
  }

  useLayoutEffect(() => {
    if (!edge) return;
    document.addEventListener(PATCHED, onPatched);
    return () => document.removeEventListener(PATCHED, onPatched);
  }, [edge, target]);
  // A position that the tab has kept comes after the page, and counts as the first while nothing has been scrolled.
  const start = useRef({ hasScrolled: false, isGiven: false }).current;
  start.isGiven ||= !start.hasScrolled && !!(props.scroll?.top || props.scroll?.left);
  useLayoutEffect(() => {
    const element = handle.current!;
    function report(measure: Measure): Promise<void> {
      start.hasScrolled ||= !!(measure.scrollTop || measure.scrollLeft);
      return runAction(latest.current.onMeasure!, measure, element, true);
    }
    if (props.onMeasure) return watchMeasure(host(), report, props.scroll);
  }, [!props.onMeasure, props.scroll?.turn, start.isGiven, target]);

  if (!edge) return <div hidden ref={handle} />;
  return (
    <div
      ref={handle}
      class="at-resizer"
      data-edge={edge}
      role="separator"
      tabIndex={tabIndex}
      aria-label={label}
      aria-orientation={isWidth ? "vertical" : "horizontal"}
      aria-valuenow={shown ?? size}
      aria-valuemin={min}
      aria-valuemax={max}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onLostPointerCapture={finish}
      onPointerCancel={finish}
      onKeyDown={onKeyDown}
      onKeyUp={finish}
      onBlur={() => drag.current || finish()}
    />
  );
}
