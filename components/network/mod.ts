export {
  type ConvertedNode,
  graphFromObject,
  graphFromParents,
  graphFromTree,
  type GraphItem,
  type GraphOptions,
} from "./converters.ts";
export type { Graph, NetworkEdge, NetworkNode } from "./network_model.ts";
export { Network, type NetworkProps } from "./network_view.tsx";
