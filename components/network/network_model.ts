import type { Picture, Tone, VisOptions } from "../../lib/browser/network/picture.ts";

/** A node of a `<Network>`. Any further property stays on the server, and comes back in `onSelect`. */
export interface NetworkNode {
  /** Unique in the graph. */
  id: string | number;
  /** The id by default. */
  label?: string;
  /** The tooltip, as text. */
  title?: string;
  /** A root stands out. A ghost, which stands for something missing, has a dashed outline. */
  kind?: "root" | "ghost";
  /** A colour of the theme. */
  tone?: Tone;
  /** Any of vis-network's options for a node, such as `shape` or `level`. */
  options?: VisOptions;
}

/** An arrow between two nodes, by their ids. */
export interface NetworkEdge {
  /** Where the arrow starts. */
  from: string | number;
  /** Where it points. */
  to: string | number;
  /** Its caption. */
  label?: string;
  /** The tooltip, as text. */
  title?: string;
  /** Draws it as a broken line. */
  dashed?: boolean;
  /** Any of vis-network's options for an edge, such as `arrows` or `width`. */
  options?: VisOptions;
}

/** Nodes and edges, to spread on a `<Network>`. */
export interface Graph<Node extends NetworkNode = NetworkNode> {
  /** Each with an id of its own. */
  nodes: readonly Node[];
  /** The arrows between them. */
  edges: readonly NetworkEdge[];
}

export const MAX_NODES = 2000;
const MAX_EDGES = 10_000;
const LABEL_LENGTH = 32;

const graphemes = new Intl.Segmenter();

export function shortened(text: string, length: number): string {
  if (text.length <= length) return text;
  const kept = graphemes.segment(text)[Symbol.iterator]().take(length + 1).map(({ segment }) => segment).toArray();
  return kept.length > length ? `${kept.slice(0, length - 1).join("")}…` : text;
}

export function labelOf({ id, label }: NetworkNode): string {
  return label ?? String(id);
}

/** A node's id in the browser. It survives a form, and cannot be a name such as `constructor`. */
export function keyOf(id: string | number): string {
  return `n${encodeURIComponent(JSON.stringify(String(id)).slice(1, -1))}`;
}

/** The nodes by their keys. It throws if the graph cannot be drawn. */
export function checkedNodes<Node extends NetworkNode>(name: string, { nodes, edges }: Graph<Node>): Map<string, Node> {
  const problem = `Cannot draw network "${name}":`;
  if (nodes.length > MAX_NODES || edges.length > MAX_EDGES) {
    throw new RangeError(
      `${problem} it has ${nodes.length} nodes and ${edges.length} edges, ` +
        `and the limits are ${MAX_NODES} and ${MAX_EDGES}. Show a part of it.`,
    );
  }
  const byKey = new Map<string, Node>();
  for (const [i, node] of nodes.entries()) {
    if (node.id == null) throw new TypeError(`${problem} nodes[${i}] has no id. Give it a text or a number.`);
    if (byKey.has(keyOf(node.id))) throw new Error(`${problem} two nodes have the id "${node.id}". Give each its own.`);
    byKey.set(keyOf(node.id), node);
  }
  for (const { from, to } of edges) {
    for (const end of [from, to].filter((id) => !byKey.has(keyOf(id)))) {
      throw new Error(
        `${problem} the edge from "${from}" to "${to}" has no node "${end}". Add the node, or leave the edge out.`,
      );
    }
  }
  return byKey;
}

/** What the browser needs of a graph, and no more. */
export function pictureOf({ nodes, edges }: Graph): Picture {
  return {
    nodes: nodes.map((node) => {
      const { id, title, kind, tone, options } = node;
      return { id: keyOf(id), ...captions(labelOf(node), title), ...defined({ kind, tone, options }) };
    }),
    edges: edges.map(({ from, to, label, title, dashed, options }) => ({
      from: keyOf(from),
      to: keyOf(to),
      ...defined({ title, dashed, options }),
      ...label && captions(label, title),
    })),
  };
}

/** A label that is too long to draw is cut, and the tooltip has all of it. */
function captions(whole: string, title?: string): { label: string; title?: string } {
  const label = shortened(whole, LABEL_LENGTH);
  const tip = [label !== whole && whole, title].filter(Boolean).join("\n");
  return tip ? { label, title: tip } : { label };
}

function defined<T extends object>(fields: T): Partial<T> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Partial<T>;
}
