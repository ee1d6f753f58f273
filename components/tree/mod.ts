export { tree, type TreeHandle, type TreeOptions } from "./tree.ts";
export type { TreeInput, TreeNode, TreePlace } from "./tree_node.ts";
export { TreeView, type TreeViewProps } from "./tree_view.tsx";
