import {
  inlineEdit,
  type InlineEditHandle,
  type Instance,
  instance,
  type Labels,
  refuse,
  splitScope,
  store,
  type ViewScopeOptions,
  words,
} from "@atoll/core";
import { TreeModel } from "./tree_model.ts";
import { type NewTreeNode, REFUSALS, type TreeNode, type TreePlace, type TreeRefusal } from "./tree_node.ts";
import { nodeOf, recordsOf, ROOT, TreeRecords } from "./tree_records.ts";

/** @internal */
type Nodes<Data> = readonly NewTreeNode<Data>[];

/** What a tree starts with, and where it gets more. Its view is which node is selected. */
export interface TreeOptions<Data = unknown> extends ViewScopeOptions {
  /** The nodes until the first change. They must be the same every time. */
  initial?: Nodes<Data> | (() => Nodes<Data> | Promise<Nodes<Data>>);
  /** Gives the children of a `lazy` node when they are first needed. They are then kept. It must not change the tree. */
  load?: (node: TreeNode<Data>) => Nodes<Data> | Promise<Nodes<Data>>;
  /** Whose tree it is. The nodes are in a store, so not the page's. */
  scope?: Exclude<ViewScopeOptions["scope"], "page">;
  /** With `viewScope`: the id of the node that is selected until the user selects another. */
  selected?: string;
  /** The words with which it refuses a change. */
  labels?: Labels<TreeRefusal>;
}

/** Reads a tree, and in a handler changes it. A change that breaks a rule, or names a missing node, is refused. */
export interface TreeHandle<Data = unknown> {
  /** The id that it was made with. */
  readonly id: string;
  /** The selected node. */
  readonly selected: TreeNode<Data> | undefined;
  /** The node with this id. */
  get(id: string): Promise<TreeNode<Data> | undefined>;
  /** The children that a node has now, or without an id the nodes at the top. */
  children(id?: string, page?: { offset?: number; limit?: number }): Promise<TreeNode<Data>[]>;
  /**
   * Adds nodes and opens their parent. Without a type, they take that of the parent or sibling that `place` names.
   * A node with a known id replaces that one, and keeps its place and its children unless others are given.
   */
  add(nodes: NewTreeNode<Data> | Nodes<Data>, place?: TreePlace): Promise<void>;
  /** Moves a node with all below it, and opens the new parent. An index is the one that the node will have. */
  move(id: string, place: TreePlace): Promise<void>;
  /** Follows labels from the top, adds the nodes that are missing, and gives the last. Their type is `"folder"`. */
  ensurePath(labels: readonly string[], options?: { type?: string }): Promise<TreeNode<Data>>;
  /** Refuses a blank label. */
  rename(id: string, label: string): Promise<void>;
  /** Selects a node, and lets the user type its label. */
  startRename(id: string): Promise<void>;
  /** Deletes a node. One with children is refused, unless `recursive`. */
  remove(id: string, options?: { recursive?: boolean }): Promise<void>;
  /** Selects a node and opens its ancestors. Without an id, selects none. */
  select(id?: string): Promise<void>;
  /** Shows a node's children. */
  expand(id: string): Promise<void>;
  /** Hides a node's children. */
  collapse(id: string): Promise<void>;
  /** Opens every node, or one and all below it. Lazy nodes below stay closed. */
  expandAll(id?: string): Promise<void>;
  /** Closes every node, or one and all below it. */
  collapseAll(id?: string): Promise<void>;
  /** Replaces a node's children with what `load` gives now. */
  reload(id: string): Promise<void>;
}

/** What the view needs besides the handle. */
export interface Parts<Data> {
  records: TreeRecords<Data>;
  model: TreeModel<Data>;
  /** What only this page knows. `focused` is the node to which a command last gave the focus. */
  view: Instance<{ focused: string }>;
  hasLoad: boolean;
}

const parts = new WeakMap<object, unknown>();
/** The last change begun on a store. Each takes several steps, so two at once would spoil the counts. */
const lastChange = new WeakMap<object, Promise<unknown>>();

export function partsOf<Data>(handle: TreeHandle<Data>): Parts<Data> {
  return parts.get(handle) as Parts<Data>;
}

export function labelEditor(treeId: string, nodeId: string): InlineEditHandle {
  return inlineEdit(`${treeId}:label:${nodeId}`);
}

/**
 * The handle of a tree. `<TreeView>` shows it.
 *
 * ```tsx
 * import { tree, TreeView } from "@atoll/core/components";
 *
 * export default async function Files() {
 *   const files = await tree("files", { initial: [{ id: "a", label: "Notes", children: [{ id: "b", label: "Monday" }] }] });
 *   return <main><TreeView of={files} label="Files" />{files.selected?.label}</main>;
 * }
 * ```
 */
export async function tree<Data = unknown>(id: string, options: TreeOptions<Data> = {}): Promise<TreeHandle<Data>> {
  const { initial, load, prefix, selected = "" } = options;
  const scopes = splitScope(options);
  const scope = scopes.data as "session" | "user";
  const say = words("tree", REFUSALS, options.labels);
  const { state } = scopes.view
    ? instance(`${id}:selection`, { selected }, { scope: scopes.view, prefix })
    : instance(id, { selected: "" }, { scope });
  const view = instance(`${id}:view`, { focused: "" }, { scope: "page" });
  const nodes = store(id, {
    scope,
    initial: initial && (async () => recordsOf(id, typeof initial === "function" ? await initial() : initial)),
  });
  const records = new TreeRecords<Data>(nodes);
  const model = new TreeModel(records, { load, refuse: (reason, values) => refuse(say(reason, values)) });

  async function get(nodeId: string): Promise<TreeNode<Data> | undefined> {
    const slot = await records.find(nodeId);
    return slot && nodeOf(slot);
  }

  function change<T>(run: () => Promise<T>): Promise<T> {
    const done = Promise.resolve(lastChange.get(nodes)).then(async () => {
      const result = await run();
      handle.selected = await get(state.selected);
      if (!handle.selected) state.selected = "";
      return result;
    });
    lastChange.set(nodes, done.catch(() => {}));
    return done;
  }

  async function select(nodeId?: string): Promise<void> {
    if (nodeId !== undefined) await model.reveal(nodeId);
    state.selected = nodeId ?? "";
  }

  const handle: TreeHandle<Data> & { selected: TreeNode<Data> | undefined } = {
    id,
    selected: state.selected ? await get(state.selected) : undefined,
    get,
    children: async (parent = ROOT, page) => (await records.children(parent, page)).map(nodeOf),
    add: (given, place) => change(() => model.add([given].flat(), place)),
    move: (nodeId, place) => change(() => model.move(nodeId, place)),
    ensurePath: (labels, { type = "folder" } = {}) =>
      change(async () => nodeOf(await model.need(await model.ensurePath(labels, type)))),
    rename: (nodeId, label) => change(() => model.rename(nodeId, label)),
    startRename: (nodeId) =>
      change(async () => {
        await select(nodeId);
        labelEditor(id, nodeId).open();
      }),
    remove: (nodeId, { recursive } = {}) => change(() => model.remove(nodeId, recursive)),
    select: (nodeId) => change(() => select(nodeId)),
    expand: (nodeId) => change(() => model.setOpen(nodeId, true)),
    collapse: (nodeId) => change(() => model.setOpen(nodeId, false)),
    expandAll: (nodeId = ROOT) => change(() => model.setAllOpen(nodeId, true)),
    collapseAll: (nodeId = ROOT) => change(() => model.setAllOpen(nodeId, false)),
    reload: (nodeId) => change(() => model.reload(nodeId)),
  };
  parts.set(handle, { records, model, view, hasLoad: !!load } satisfies Parts<Data>);
  return handle;
}
