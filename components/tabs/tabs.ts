import { instance, type InstanceOptions, type Labels, refuse, words } from "@atoll/core";
import * as model from "./tabs_model.ts";
import type { NewTab, Tab } from "./tabs_model.ts";

const MAX_TABS = 100;

const LABELS = {
  numbered: "Tab {number}",
  full: "Cannot open another tab: the limit is {limit}. Close one first.",
  blank: "A tab needs a name. Type one.",
};

/** The options of {@link tabs}. */
export interface TabsOptions<Data = unknown> {
  /** The tabs that a new visitor has. The first is shown. */
  initial?: readonly NewTab<Data>[];
  /** As for an instance; `"session"` by default. */
  scope?: InstanceOptions["scope"];
  /** Replacements for its words. */
  labels?: Labels<"numbered" | "full" | "blank">;
}

/** A set of tabs. Change it in handlers. A method that is given a key which is not open does nothing and gives false. */
export interface TabsHandle<Data = unknown> {
  /** The id that it was made with. */
  readonly id: string;
  /** In the order of the bar. */
  readonly all: readonly Tab<Data>[];
  /** The tab that is shown. There is one unless none is open. */
  readonly active: Tab<Data> | undefined;
  /** The open tab with this key. */
  get(key: string): Tab<Data> | undefined;
  /** Adds a tab at the end, unless its key is open already, and shows it unless `behind`. Refuses past 100 tabs. */
  open(tab?: NewTab<Data>, options?: { behind?: boolean }): Tab<Data>;
  /** Makes it the active tab. */
  show(key: string): boolean;
  /** If it was shown, the next tab is, or else the one before. */
  close(key: string): boolean;
  /** Refuses a blank label. */
  rename(key: string, label: string): boolean;
  /** Starts the tab's content afresh, in the same place. What `changes` leaves out stays as it is. */
  replace(key: string, changes?: Omit<NewTab<Data>, "key">): boolean;
  /** Puts the tab at this index, or at the nearest end. */
  move(key: string, index: number): boolean;
}

/**
 * The tabs with this id, for the current visitor. `<Tabs>` shows them.
 *
 * ```tsx
 * import { instance } from "@atoll/core";
 * import { tabs } from "@atoll/core/components";
 *
 * function HelpButton() {
 *   const docs = tabs("docs");
 *   const help = instance("menu", {}).command("help", () => docs.open({ key: "help", label: "Help" }));
 *   return <button type="button" {...help}>Help</button>;
 * }
 * ```
 */
export function tabs<Data = unknown>(id: string, options: TabsOptions<Data> = {}): TabsHandle<Data> {
  const { initial = [], scope, labels } = options;
  if (initial.length > MAX_TABS) {
    throw new RangeError(`Cannot make tabs "${id}" with ${initial.length} initial tabs. Give at most ${MAX_TABS}.`);
  }
  const say = words("tabs", LABELS, labels);
  const numbered = (number: number): string => say("numbered", { number });

  function add(state: model.TabsState<Data>, tab: NewTab<Data>, behind?: boolean): Tab<Data> {
    if (tab.key !== undefined && typeof tab.key !== "string") {
      throw new TypeError(`Cannot open a tab of "${id}" with the ${typeof tab.key} ${tab.key} as key. Give a text.`);
    }
    if (state.tabs.length >= MAX_TABS && !model.findTab(state, tab.key)) refuse(say("full", { limit: MAX_TABS }));
    return model.openTab(state, tab, { behind, numbered });
  }

  const { state } = instance(id, () => {
    const state = model.noTabs<Data>();
    for (const tab of initial) add(state, tab, true);
    return state;
  }, { scope });

  return {
    id,
    get all() {
      return [...state.tabs];
    },
    get active() {
      return model.findTab(state, state.active);
    },
    get: (key) => model.findTab(state, key),
    open: (tab = {}, { behind } = {}) => add(state, tab, behind),
    show: (key) => model.showTab(state, key),
    close: (key) => model.closeTab(state, key),
    rename: (key, label) => label.trim() ? model.renameTab(state, key, label) : refuse(say("blank")),
    replace: (key, changes = {}) => model.replaceTab(state, key, changes),
    move: (key, index) => model.moveTab(state, key, index),
  };
}
