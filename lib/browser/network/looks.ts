// From a picture and a theme to vis-network's options.

import { isPlainObject } from "../../protocol/plain.ts";
import type { PictureEdge, PictureNode, VisOptions } from "./picture.ts";
import type { Theme } from "./theme.ts";

export const DEFAULTS: VisOptions = {
  autoResize: false,
  // The same data gives the same drawing. The improved layout takes seconds on a few hundred nodes.
  layout: { randomSeed: 1, improvedLayout: false },
  interaction: { tooltipDelay: 200, selectConnectedEdges: false },
  physics: { solver: "forceAtlas2Based", forceAtlas2Based: { springLength: 70 }, stabilization: { iterations: 200 } },
  nodes: { shape: "box", margin: 7, borderWidthSelected: 3, labelHighlightBold: false, font: { size: 14 } },
  edges: { arrows: { to: { enabled: true, scaleFactor: 0.5 } }, smooth: false, chosen: false, font: { size: 12 } },
};

export function themeLooks({ colour, line, font: face }: Theme): VisOptions {
  const color = colour("base-content");
  return {
    nodes: { color: fill(colour("base-200"), line, color), font: { color, face } },
    edges: { color: { color: line, inherit: false }, font: { color, face, strokeColor: colour("base-100") } },
  };
}

export function nodeLooks({ kind, tone, options, ...node }: PictureNode, { colour, line }: Theme): VisOptions {
  tone ??= kind === "root" ? "primary" : undefined;
  const selected = colour("base-content");
  return merged(
    node,
    kind === "ghost" && { color: fill(colour("base-100"), line, selected), shapeProperties: { borderDashes: [4, 3] } },
    kind === "root" && { margin: 11 },
    tone && { color: fill(colour(tone), colour(tone), selected), font: { color: colour(`${tone}-content`) } },
    options,
  );
}

export function edgeLooks({ dashed, options, ...edge }: PictureEdge): VisOptions {
  return merged(edge, dashed && { dashes: [4, 4] }, options);
}

/** Later options win, at any depth. */
export function merged(...all: (VisOptions | false | undefined)[]): VisOptions {
  const result = new Map<string, unknown>();
  for (const [key, value] of all.flatMap((options) => Object.entries(options || {}))) {
    const old = result.get(key);
    if (value !== undefined) result.set(key, isPlainObject(old) && isPlainObject(value) ? merged(old, value) : value);
  }
  return Object.fromEntries(result);
}

function fill(background: string, border: string, selectedBorder: string): VisOptions {
  return { background, border, highlight: { background, border: selectedBorder }, hover: { background, border } };
}
