// What the server hands to the browser to draw. These types stand between apps and vis-network's own.

/** @internal A colour of the theme. */
export type Tone = "primary" | "secondary" | "accent" | "neutral" | "info" | "success" | "warning" | "error";

/** @internal Options as vis-network documents them. They go to the browser, so they are plain data. */
export type VisOptions = Readonly<Record<string, unknown>>;

export interface PictureNode {
  id: string;
  label: string;
  title?: string;
  kind?: "root" | "ghost";
  tone?: Tone;
  options?: VisOptions;
}

export interface PictureEdge {
  from: string;
  to: string;
  label?: string;
  title?: string;
  dashed?: boolean;
  options?: VisOptions;
}

export interface Picture {
  nodes: PictureNode[];
  edges: PictureEdge[];
  /** The id of the selected node. */
  selected?: string;
}
