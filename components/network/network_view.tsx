import { elementId, instance, type Labels, refuse, Region, type Schema, words } from "@atoll/core";
import { NetworkCanvas } from "../../islands/network.tsx";
import type { VisOptions } from "../../lib/browser/network/picture.ts";
import type { VNode } from "../../lib/util/external_types.ts";
import { classes } from "../basic/classes.ts";
import "./network.css.ts";
import { checkedNodes, type Graph, keyOf, labelOf, type NetworkNode, pictureOf, shortened } from "./network_model.ts";

/** The props of {@link Network}. */
export interface NetworkProps<Node extends NetworkNode = NetworkNode> extends Graph<Node> {
  /** Unique in the app. It names its state. */
  id: string;
  /** What the graph shows, for screen readers. */
  label: string;
  /** vis-network's options, as plain data. They win over the defaults and the theme. */
  options?: VisOptions;
  /** A handler that runs when the user selects a node. It may `refuse`. */
  onSelect?: (node: Node) => unknown;
  /** The selected node's id, or `null` for none. Without it, the network keeps the selection until a reload. */
  selected?: string | number | null;
  /** More classes for its element. */
  class?: string;
  /** Replacements for its words. */
  labels?: Labels<
    | "picture"
    | "choose"
    | "none"
    | "from"
    | "to"
    | "gone"
    | "empty"
    | "loading"
    | "failed"
    | "zoomIn"
    | "zoomOut"
    | "fit"
  >;
}

const LABELS = {
  picture: "{label}. Nodes: {nodes}. Edges: {edges}.",
  choose: "Node of {label}",
  none: "Select a node",
  from: "From: {nodes}",
  to: "To: {nodes}",
  gone: "That node is no longer there.",
  empty: "Nothing to draw",
  loading: "Loading the graph…",
  failed: "The graph could not be drawn. Reload the page to try again.",
  zoomIn: "Zoom in",
  zoomOut: "Zoom out",
  fit: "Fit",
};

const NEIGHBOURS_NAMED = 12;

const NodeKey: Schema<string> = {
  "~standard": {
    version: 1,
    vendor: "atoll",
    validate: (value) => typeof value === "string" ? { value } : { issues: [{ message: "expected a node's id" }] },
  },
};

/**
 * A graph drawn by vis-network, which the browser fetches once the graph is on screen.
 *
 * ```tsx
 * import { toast } from "@atoll/core";
 * import { Network } from "@atoll/core/components";
 *
 * const Route = () => (
 *   <Network
 *     id="route"
 *     label="Route"
 *     nodes={[{ id: "Oslo" }, { id: "Bergen" }]}
 *     edges={[{ from: "Oslo", to: "Bergen" }]}
 *     onSelect={(node) => toast(node.id)}
 *   />
 * );
 * ```
 */
export function Network<Node extends NetworkNode>(props: NetworkProps<Node>): VNode {
  const { id, label, edges, options, onSelect } = props;
  const say = words("network", LABELS, props.labels);
  const nodes = checkedNodes(id, props);
  const { state, command } = instance(id, { key: "" }, { scope: "page" });
  const key = props.selected === undefined ? state.key : props.selected === null ? "" : keyOf(props.selected);
  const selected = nodes.get(key);
  const select = command("select", { input: NodeKey, pure: !onSelect }, (key) => {
    const node = nodes.get(key) ?? refuse(say("gone"));
    if (props.selected === undefined) state.key = key;
    return onSelect?.(node);
  });

  /** The selected node's edges in words, for those who cannot see them. */
  function neighbours(far: "from" | "to"): string | false {
    const near = far === "from" ? "to" : "from";
    const keys = new Set(edges.filter((edge) => keyOf(edge[near]) === key).map((edge) => keyOf(edge[far])));
    const names = [...keys].map((key, i) => i < NEIGHBOURS_NAMED ? shortened(labelOf(nodes.get(key)!), 60) : "…");
    return keys.size > 0 && say(far, { nodes: names.slice(0, NEIGHBOURS_NAMED + 1).join(", ") });
  }

  const detailsId = elementId(`${id}:details`);
  return (
    <Region id={id} class={classes("at-network", props.class)} role="group" aria-label={label}>
      {nodes.size === 0 ? <p class="at-empty">{say("empty")}</p> : (
        <>
          <NetworkCanvas
            picture={{ ...pictureOf(props), ...selected && { selected: key } }}
            options={options}
            onSelect={select}
            words={{
              picture: say("picture", { label, nodes: nodes.size, edges: edges.length }),
              loading: say("loading"),
              failed: say("failed"),
              zoomIn: say("zoomIn"),
              zoomOut: say("zoomOut"),
              fit: say("fit"),
            }}
          />
          <div class="at-network-bar">
            <select
              class="select select-xs w-44 max-w-full"
              aria-label={say("choose", { label })}
              aria-describedby={detailsId}
              {...select}
            >
              <option value="" disabled selected={!selected}>{say("none")}</option>
              {[...nodes].map(([value, node]) => (
                <option key={value} value={value} selected={node === selected}>{labelOf(node)}</option>
              ))}
            </select>
            <p id={detailsId} class="at-network-details at-muted" aria-live="polite">
              {selected && [selected.title, neighbours("from"), neighbours("to")].filter(Boolean).join(" · ")}
            </p>
          </div>
        </>
      )}
    </Region>
  );
}
