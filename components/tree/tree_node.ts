/** A node as it is given to a tree. */
export interface NewTreeNode<Data = unknown> {
  /** Unique in the tree: a text of 1 to 400 characters. */
  id: string;
  /** Its text. */
  label: string;
  /** Chooses the node's icon. */
  type?: string;
  /** The app's own plain data. It never leaves the server. */
  data?: Data;
  /** Whether its children show. */
  open?: boolean;
  /** Its children come from the tree's `load`, once they are needed. */
  lazy?: boolean;
  /** The nodes below it. */
  children?: readonly NewTreeNode<Data>[];
}

/** A copy of a node in a tree. */
export interface TreeNode<Data = unknown> {
  /** Unique in the tree. */
  id: string;
  /** Its text. */
  label: string;
  /** Chooses its icon. */
  type?: string;
  /** The app's own plain data. */
  data?: Data;
  /** The parent's id. A node at the top has none. */
  parent?: string;
  /** Whether its children show. */
  open: boolean;
  /** Also true for a node whose children are not loaded yet. */
  hasChildren: boolean;
}

/** Where a node goes: into a parent, at an index or else last; or beside a sibling. With nothing, last at the top. */
export type TreePlace = { parent?: string; index?: number } | { after: string } | { before: string };

/** @internal The texts with which a tree refuses a change. */
export type TreeRefusal = "missing" | "notEmpty" | "intoItself" | "tooDeep" | "noLabel";

export const REFUSALS: Record<TreeRefusal, string> = {
  missing: "That item ({id}) is not in the tree. It may have been deleted.",
  notEmpty: "“{label}” is not empty. Move or delete what is in it first.",
  intoItself: "“{label}” cannot go inside itself. Choose another place.",
  tooDeep: "“{label}” cannot go there: a tree has at most {limit} levels.",
  noLabel: "Give “{label}” a name.",
};

export const MAX_DEPTH = 100;
const MAX_ID_LENGTH = 400;

/** The ids of these nodes and of all below them, parents first, and how many levels they make. */
export function survey(nodes: readonly NewTreeNode[]): { ids: string[]; height: number } {
  const ids: string[] = [];
  let height = 0;
  // Stopping past the limit also ends a list that contains itself.
  for (let level = nodes; level.length > 0 && height <= MAX_DEPTH; height++) {
    for (const { id, label } of level) {
      if (typeof id !== "string" || !id || id.length > MAX_ID_LENGTH || typeof label !== "string") {
        throw new TypeError(
          `Cannot add the node ${Deno.inspect({ id, label })}. ` +
            `Give it a text as its label, and one of 1 to ${MAX_ID_LENGTH} characters as its id.`,
        );
      }
      ids.push(id);
    }
    level = level.flatMap((node) => node.children ?? []);
  }
  return { ids, height };
}
