import type { VNode } from "preact";
import { elementId, focus, instance, Keyboard, refuse } from "@atoll/core";
import type { TabsHandle } from "./tabs.ts";
import type { Tab } from "./tabs_model.ts";
import { type Say, tabId } from "./tabs_parts.ts";

const MAX_LENGTH = 1000;

export interface Renaming {
  /** The key of the tab that is being renamed. */
  key?: string;
  start(key: string): void;
  field: VNode;
}

/** Renaming in place. A tab list may hold only tabs, so the field stands outside it and is laid over the tab. */
export function renaming<Data>(
  of: TabsHandle<Data>,
  say: Say,
  onRename?: (tab: Tab<Data>, label: string) => unknown,
): Renaming {
  const initial = { key: undefined as string | undefined, text: "" };
  const { state, command, bind, reset } = instance(`${of.id}:rename`, initial, { scope: "page" });
  const tab = state.key === undefined ? undefined : of.get(state.key);
  const text = bind("text");

  function start(key: string): void {
    if (!of.show(key)) return;
    Object.assign(state, { key, text: of.get(key)!.label });
    focus(text, { select: true });
  }

  async function save(): Promise<void> {
    const label = state.text.trim();
    reset();
    if (!tab || label === tab.label) return;
    if (label.length > MAX_LENGTH) refuse(say("tooLong", { length: label.length, limit: MAX_LENGTH }));
    of.rename(tab.key, label);
    await onRename?.(tab, label);
  }

  function backToTab(): void {
    if (tab) focus(elementId(tabId(of.id, tab)));
  }

  const pure = !onRename || !tab;
  const submit = command("save", { pure }, () => save().then(backToTab));
  const leave = command("leave", { pure, on: "focusout" }, () => state.text.trim() ? save() : reset());
  const cancel = command("cancel", { pure: true }, () => {
    reset();
    backToTab();
  });

  // Hidden and not left out: the focus leaves the field after Enter and Esc too, and that command must not be stale.
  const field = (
    <form class="at-tabs-rename" hidden={!tab} {...submit} {...leave}>
      <input aria-label={say("name")} autocomplete="off" {...text} />
      <Keyboard keys={{ esc: { run: cancel, inside: true, inFields: true } }} />
    </form>
  );
  return { key: tab?.key, start, field };
}
