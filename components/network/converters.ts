import { type Graph, MAX_NODES, type NetworkEdge, type NetworkNode, shortened } from "./network_model.ts";

/** How much a converter takes. */
export interface GraphOptions {
  /** The most nodes to make: 500 by default, 2,000 at most. One of them is a ghost, `…`, if there is more. */
  limit?: number;
}

/** A node that a converter made. */
export interface ConvertedNode<Source> extends NetworkNode {
  /** What it was made from. A ghost has none. */
  source?: Source;
}

/** What {@link graphFromTree} and {@link graphFromParents} read of an item. */
export interface GraphItem extends Omit<NetworkNode, "kind"> {
  /** Shown in the tooltip, a line for each field. */
  meta?: Readonly<Record<string, unknown>>;
}

const MORE = "…";

/**
 * A graph of nested objects, arrays, maps and sets. A node's id is its path, such as `/address/city`. An object that
 * is reached twice is drawn once, with a dashed edge for the second way.
 *
 * ```ts
 * import { graphFromObject } from "@atoll/core/components";
 *
 * const { nodes, edges } = graphFromObject({ name: "Ada", tags: ["maths"] }, { label: "user" });
 * ```
 */
export function graphFromObject(
  value: unknown,
  { label = "root", limit }: GraphOptions & { /** The root's label. */ label?: string } = {},
): Graph<ConvertedNode<unknown>> {
  const nodeOf = (id: string, name: string, source: unknown): ConvertedNode<unknown> => ({
    id,
    label: isContainer(source) ? name : `${name}: ${textOf(source)}`,
    source,
  });
  return walk([nodeOf("", label, value)], limit, function* ({ id, source }) {
    if (!isContainer(source)) return;
    for (const [step, name, member] of membersOf(source)) {
      yield nodeOf(`${id}/${step.replaceAll("~", "~0").replaceAll("/", "~1")}`, name, member);
    }
  });
}

/**
 * A graph of one tree or several, whose items have `children`. The roots are marked.
 *
 * ```ts
 * import { graphFromTree } from "@atoll/core/components";
 *
 * const graph = graphFromTree({ id: "src", children: [{ id: "main.ts", meta: { lines: 12 } }] });
 * ```
 */
export function graphFromTree<Item extends GraphItem & { children?: readonly GraphItem[] }>(
  roots: Item | readonly Item[],
  { limit }: GraphOptions = {},
): Graph<ConvertedNode<Item>> {
  return walk(([roots].flat() as Item[]).map(itemNode), limit, function* ({ source }) {
    for (const child of source!.children ?? []) yield itemNode(child as Item);
  });
}

/**
 * A graph of a list whose items name their `parent`. One without a parent is marked as a root, and a parent that is
 * not in the list is drawn as a ghost.
 *
 * ```ts
 * import { graphFromParents } from "@atoll/core/components";
 *
 * const graph = graphFromParents([{ id: 1, label: "Ada" }, { id: 2, label: "Grace", parent: 1 }]);
 * ```
 */
export function graphFromParents<Item extends GraphItem & { parent?: string | number | null }>(
  items: readonly Item[],
  { limit }: GraphOptions = {},
): Graph<ConvertedNode<Item>> {
  const all = new Map<string, ConvertedNode<Item>>();
  for (const item of items) addNode(all, { ...itemNode(item), ...item.parent == null && { kind: "root" } });
  const edges: NetworkEdge[] = [];
  for (const { id, parent } of items) {
    if (parent == null) continue;
    if (!all.has(String(parent))) addNode(all, { id: parent, kind: "ghost" });
    const { id: from, kind } = all.get(String(parent))!;
    edges.push({ from, to: id, ...kind === "ghost" && { dashed: true } });
  }
  return limited(all, edges, checkedLimit(limit));
}

/** Goes breadth first, so that a limit cuts off the deepest nodes, and stops at the first node past the limit. */
function walk<Source>(
  roots: ConvertedNode<Source>[],
  given: number | undefined,
  childrenOf: (node: ConvertedNode<Source>) => Iterable<ConvertedNode<Source>>,
): Graph<ConvertedNode<Source>> {
  const limit = checkedLimit(given);
  const nodes = new Map<string, ConvertedNode<Source>>();
  const edges: NetworkEdge[] = [];
  const seen = new Map<unknown, NetworkNode["id"]>();
  function add(node: ConvertedNode<Source>): void {
    addNode(nodes, node);
    if (isContainer(node.source)) seen.set(node.source, node.id);
  }

  for (const root of roots) add({ ...root, kind: "root" });
  for (const parent of nodes.values()) {
    const linked = new Set<NetworkNode["id"]>();
    for (const child of childrenOf(parent)) {
      if (nodes.size > limit) return limited(nodes, edges, limit);
      const known = seen.get(child.source);
      if (known === undefined) add(child);
      const to = known ?? child.id;
      if (!linked.has(to)) edges.push({ from: parent.id, to, ...known !== undefined && { dashed: true } });
      linked.add(to);
    }
  }
  return limited(nodes, edges, limit);
}

/** Puts one ghost in the place of all the nodes past the limit. */
function limited<Node extends NetworkNode>(
  all: Map<string, Node>,
  edges: NetworkEdge[],
  limit: number,
): Graph<Node> {
  if (all.size <= limit) return { nodes: [...all.values()], edges };
  const nodes = all.values().take(limit - 1).toArray();
  const kept = new Set(nodes.map(({ id }) => id));
  let id = MORE;
  while (kept.has(id)) id += MORE;
  const parents = new Set(edges.filter(({ from, to }) => kept.has(from) && !kept.has(to)).map(({ from }) => from));
  const children = new Set(edges.filter(({ from, to }) => !kept.has(from) && kept.has(to)).map(({ to }) => to));
  return {
    nodes: [...nodes, { id, label: MORE, kind: "ghost" } as Node],
    edges: [
      ...edges.filter(({ from, to }) => kept.has(from) && kept.has(to)),
      ...parents.values().map((from) => ({ from, to: id, dashed: true })),
      ...children.values().map((to) => ({ from: id, to, dashed: true })),
    ],
  };
}

function checkedLimit(limit = 500): number {
  if (Number.isInteger(limit) && limit >= 2 && limit <= MAX_NODES) return limit;
  throw new RangeError(`Cannot make a graph: limit is ${limit}. Use a whole number from 2 to ${MAX_NODES}.`);
}

function addNode<Node extends NetworkNode>(nodes: Map<string, Node>, node: Node): void {
  if (node.id == null) throw new TypeError(`Cannot make a graph: ${textOf(node.label)} has no id. Give each item one.`);
  const id = String(node.id);
  if (nodes.has(id)) throw new Error(`Cannot make a graph: two items have the id "${id}". Give each its own.`);
  nodes.set(id, node);
}

function itemNode<Item extends GraphItem>(source: Item): ConvertedNode<Item> {
  const { id, label, title, tone, options, meta = {} } = source;
  const lines = Object.entries(meta).map(([key, value]) =>
    `${key}: ${typeof value === "string" ? value : textOf(value)}`
  );
  return { id, label, title: [...title ? [title] : [], ...lines].join("\n") || undefined, tone, options, source };
}

function isContainer(value: unknown): value is object {
  return typeof value === "object" && value !== null && !ArrayBuffer.isView(value) &&
    ![Date, RegExp, URL].some((type) => value instanceof type);
}

/** A map's keys may be anything, so its members go by their place. */
function* membersOf(container: object): Iterable<[step: string, name: string, member: unknown]> {
  let i = 0;
  if (container instanceof Map) {
    for (const [key, member] of container) yield [String(i++), typeof key === "string" ? key : textOf(key), member];
  } else if (container instanceof Set || Array.isArray(container)) {
    for (const member of container) yield [String(i), String(i++), member];
  } else for (const [key, member] of Object.entries(container)) yield [key, key, member];
}

function textOf(value: unknown): string {
  if (value instanceof URL) return value.href;
  return shortened(Deno.inspect(value, { depth: 1, iterableLimit: 10, breakLength: Infinity, colors: false }), 500);
}
