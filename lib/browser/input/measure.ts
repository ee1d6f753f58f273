import { itemOf } from "../../protocol/input/host.ts";
import type { Measure } from "../../protocol/input/schemas.ts";

/** The least time between two reports. */
const INTERVAL = 60;

/** Reports an element's size and scroll position as they change, one report at a time. Returns a function to stop. */
export function watchMeasure(
  element: HTMLElement,
  report: (measure: Measure) => Promise<void>,
  start?: ScrollToOptions,
): () => void {
  const stopping = new AbortController();
  let reported = "";
  let isReporting = false;

  async function check(): Promise<void> {
    // A hidden element has no size, and keeps the one that it had.
    if (isReporting || stopping.signal.aborted || !element.checkVisibility()) return;
    if (start && !reported) element.scrollTo(start);
    const { clientWidth: width, clientHeight: height, scrollLeft, scrollTop } = element;
    const measure = { width, height, scrollLeft: Math.round(scrollLeft), scrollTop: Math.round(scrollTop) };
    if (JSON.stringify(measure) === reported) return;
    reported = JSON.stringify(measure);
    isReporting = true;
    await Promise.allSettled([
      report({ ...measure, item: itemOf(document.activeElement!, element) }),
      new Promise((resolve) => setTimeout(resolve, INTERVAL)),
    ]);
    isReporting = false;
    await check();
  }

  const observer = new ResizeObserver(check);
  observer.observe(element);
  element.addEventListener("scroll", check, { passive: true, signal: stopping.signal });
  return () => {
    observer.disconnect();
    stopping.abort();
  };
}
