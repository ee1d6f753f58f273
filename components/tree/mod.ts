export { tree, type TreeHandle, type TreeOptions } from "./tree.ts";
export type { NewTreeNode, TreeNode, TreePlace } from "./tree_node.ts";
export { TreeView, type TreeViewProps } from "./tree_view.tsx";
export type { TreeCallbacks } from "./tree_gestures.ts";
