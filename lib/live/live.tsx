import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { SEND, type SendDetail } from "../protocol/island.ts";
import { stayConnected } from "./connection.ts";

export interface LiveProps {
  /** The URL of the page's stream, if it follows anything. */
  stream?: string;
  /** Milliseconds between patches, if it polls. */
  poll?: number;
  offline: string;
}

/** The rest between two patches, in which changes add up to one. */
const REST = 100;

/** Keeps its page up to date while that is visible. Atoll puts it on the pages that need it. */
export function Live({ stream, poll, offline }: LiveProps): VNode {
  const status = useRef<HTMLDivElement>(null);
  const [isOffline, onOffline] = useState(false);
  const [isHidden, setHidden] = useState(() => !!globalThis.document?.hidden);

  useEffect(() => {
    const unmounted = new AbortController();
    document.addEventListener("visibilitychange", () => setHidden(document.hidden), unmounted);
    return () => unmounted.abort();
  }, []);

  useEffect(() => {
    if (isHidden) return;
    const ended = new AbortController();
    const onChange = patcher(status.current!, ended.signal);
    if (stream) stayConnected(stream, { onChange, onOffline }, ended.signal);
    const timer = poll && setInterval(onChange, poll);
    return () => {
      ended.abort();
      clearInterval(timer);
      onOffline(false);
    };
  }, [stream, poll, isHidden]);

  return <div ref={status} class="at-live" role="status">{isOffline && <p class="at-offline">{offline}</p>}</div>;
}

/** Gives a function that asks for a patch. It waits in the page's queue, behind the user's own actions. */
function patcher(source: Element, until: AbortSignal): () => Promise<void> {
  let isDue = false;
  let isAsking = false;
  return async () => {
    isDue = true;
    if (isAsking) return;
    isAsking = true;
    while (isDue && !until.aborted) {
      isDue = false;
      await new Promise((done) => {
        const detail: SendDetail = { input: undefined, report: true, done };
        source.dispatchEvent(new CustomEvent(SEND, { bubbles: true, detail }));
      });
      await new Promise((resolve) => setTimeout(resolve, REST));
    }
    isAsking = false;
  };
}
