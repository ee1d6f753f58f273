import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { type Action, type Bound, runAction, withOptions } from "../lib/input/action.ts";
import { hearKeys, type KeyOptions } from "../lib/input/bindings.ts";
import { isMac, parseKeys } from "../lib/input/combinations.ts";
import { hostOf, itemOf } from "../lib/input/host.ts";
import { listenToKeys } from "../lib/input/keys.ts";
import { rove, type Roving } from "../lib/input/roving.ts";
import type { KeyPress, Typed } from "../lib/input/schemas.ts";
import { typing } from "../lib/input/typing.ts";

/** The props of {@link Keyboard}. */
export interface KeyboardProps {
  /** Actions by chord or sequence: `"mod+k"`, `"esc"`, `"g i"`, `"shift shift"`. */
  keys?: Record<string, Bound<KeyPress, KeyOptions>>;
  roving?: Roving;
  /** Runs for each character typed while the focus is inside the element, and not in a text field. */
  onType?: Action<Typed>;
  /** The id of the element that it is about. By default, the one that it stands in. */
  target?: string;
}

/**
 * Keyboard shortcuts, and arrow keys that move the focus inside an element.
 *
 * ```tsx
 * import { instance, Keyboard } from "@atoll/core";
 *
 * function Help() {
 *   const { state, command } = instance("help", { open: false });
 *   return <Keyboard keys={{ "?": command("open", () => state.open = true) }} />;
 * }
 * ```
 */
export function Keyboard({ keys = {}, roving, onType, target }: KeyboardProps): VNode {
  const anchor = useRef<HTMLElement>(null);
  const latest = useRef({ keys, onType });
  latest.current = { keys, onType };
  // Parsed while rendering, so that the server reports a combination that is miswritten.
  const bindings = Object.keys(keys).map((text) => ({ text, steps: parseKeys(text, isMac()) }));

  useLayoutEffect(() => {
    const element = anchor.current!;
    const host = (): HTMLElement | null => hostOf(element, target);
    const rover = roving && rove(host, roving);
    const listeners = bindings.map(({ text, steps }) => ({
      steps,
      hear(focus: Element) {
        const { run, ...options } = withOptions(latest.current.keys[text]);
        const input = hearKeys(text, options, host(), focus);
        return input && (() => runAction(run, input, element));
      },
    }));
    const typist = onType && typing(host, (text, focus) => {
      runAction(latest.current.onType!, { text, item: itemOf(focus, host()!) }, element);
      return true;
    });
    const stop = listenToKeys(listeners, [...rover?.movers ?? [], ...typist ? [typist] : []]);
    return () => {
      stop();
      rover?.stop();
    };
  }, [JSON.stringify([bindings, roving, target, !onType])]);

  return <span hidden ref={anchor} />;
}
