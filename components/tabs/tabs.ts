import { instance, type Labels, refuse, splitScope, type ViewScopeOptions, words } from "@atoll/core";
import * as model from "./tabs_model.ts";
import type { NewTab, Tab } from "./tabs_model.ts";

const MAX_TABS = 100;

const LABELS = {
  numbered: "Tab {number}",
  full: "Cannot open another tab: the limit is {limit}. Close one first.",
  blank: "A tab needs a name. Type one.",
};

/** The options of {@link tabs}. Their data is which tabs are open, and their view is which one is shown. */
export interface TabsOptions<Data = unknown> extends ViewScopeOptions {
  /** The tabs that a new visitor has. The first is shown. */
  initial?: readonly NewTab<Data>[];
  /** Whose tabs they are. The view is the tab that is shown. */
  scope?: ViewScopeOptions["scope"];
  /** With the view in the URL: the name of its parameter, which is the id by default. */
  param?: string;
  /** Gives the tab for a key that the view names and that is not open, as after Back. Without it, another is shown. */
  reopen?: (key: string) => Omit<NewTab<Data>, "key"> | undefined;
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
  const { initial = [], param = id, prefix, reopen, labels } = options;
  const scopes = splitScope(options);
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
  }, { scope: scopes.data });
  const view = scopes.view && instance(`${id}:shown`, { [param]: "" }, { scope: scopes.view, prefix }).state;
  let reopened: Tab<Data> | undefined;

  /** The tabs as this browser tab has them: the shared ones, and the one that it shows. */
  function current(): model.TabsState<Data> {
    if (!view) return state;
    const key = view[param];
    if (model.findTab(state, key)) return { ...state, active: key };
    const wanted = key && reopened?.key !== key && reopen?.(key);
    if (wanted) reopened = model.openTab(structuredClone(state), { ...wanted, key }, { numbered });
    if (reopened?.key !== key) return { ...state };
    return { ...state, tabs: [...state.tabs, reopened], active: key, revision: reopened.revision };
  }

  function change<T>(run: (tabs: model.TabsState<Data>) => T): T {
    if (!view) return run(state);
    const tabs = current();
    const result = run(tabs);
    view[param] = tabs.active ?? "";
    reopened = undefined;
    // The stored `active` is for a view that names none. It moves only when its tab closes, or other views would follow.
    Object.assign(state, { tabs: tabs.tabs, revision: tabs.revision, number: tabs.number });
    if (!model.findTab(state, state.active)) state.active = tabs.active;
    return result;
  }

  return {
    id,
    get all() {
      return [...current().tabs];
    },
    get active() {
      const tabs = current();
      return model.findTab(tabs, tabs.active);
    },
    get: (key) => model.findTab(current(), key),
    open: (tab = {}, { behind } = {}) => change((tabs) => add(tabs, tab, behind)),
    show: (key) => change((tabs) => model.showTab(tabs, key)),
    close: (key) => change((tabs) => model.closeTab(tabs, key)),
    rename: (key, label) => label.trim() ? change((tabs) => model.renameTab(tabs, key, label)) : refuse(say("blank")),
    replace: (key, changes = {}) => change((tabs) => model.replaceTab(tabs, key, changes)),
    move: (key, index) => change((tabs) => model.moveTab(tabs, key, index)),
  };
}
