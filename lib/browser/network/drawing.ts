// The only module that imports vis-network. The island loads it once it is on screen, and the server never does.

// These builds bring no polyfills, and add no <style>, which the CSP would refuse.
import { DataSet } from "vis-data/esnext";
import { Network } from "vis-network/esnext";
import { DEFAULTS, edgeLooks, merged, nodeLooks, themeLooks } from "./looks.ts";
import type { Picture, VisOptions } from "./picture.ts";
import { readTheme, watchTheme } from "./theme.ts";

type Item = VisOptions & { id: string };
type Point = { x: number; y: number };

interface DrawingOptions {
  options?: VisOptions;
  onDrawn(): void;
  onSelect(id: string): unknown;
  /** Ends the drawing. */
  signal: AbortSignal;
}

/** Some layouts never settle, and would keep the processor busy. */
const MAX_FRAMES = 240;

/** One of vis-network's data sets, which is told only what differs from the last time. */
class Items {
  readonly data = new DataSet<{ id: string }>();
  #texts = new Map<string, string>();

  set(items: Item[], place: (item: Item) => Item = (item) => item): void {
    const [old, next] = [this.#texts, new Map(items.map((item) => [item.id, JSON.stringify(item)]))];
    this.#texts = next;
    const added = items.filter(({ id }) => old.get(id) !== next.get(id)).map(place);
    // An update could not take an option back, so a changed item is replaced.
    this.data.remove([...old.keys()].filter((id) => old.get(id) !== next.get(id)));
    this.data.add(added);
  }
}

/** A picture on a canvas that follows its element's size and theme. */
export class Drawing {
  #element: HTMLElement;
  #options?: VisOptions;
  #network: Network;
  #nodes = new Items();
  #edges = new Items();
  #picture: Picture;
  #looks = "";

  constructor(element: HTMLElement, picture: Picture, { options, onDrawn, onSelect, signal }: DrawingOptions) {
    this.#element = element;
    this.#options = options;
    this.#picture = picture;
    const theme = readTheme(element);
    this.#setItems(theme, {});
    const data = { nodes: this.#nodes.data, edges: this.#edges.data as DataSet<object> };
    const network = this.#network = new Network(element, data, merged(DEFAULTS, themeLooks(theme), options));
    // Keys have the buttons and the list beside the canvas, unless the app turns on vis-network's own.
    if (!(options?.interaction as VisOptions)?.keyboard) element.firstElementChild!.removeAttribute("tabindex");
    this.#looks = JSON.stringify(themeLooks(theme));
    this.#select();

    network.once("afterDrawing", onDrawn);
    let frames = 0;
    for (const event of ["startStabilizing", "dragging"] as const) network.on(event, () => frames = 0);
    network.on("afterDrawing", () => ++frames % MAX_FRAMES === 0 && network.stopSimulation());
    network.on("click", async ({ nodes: [id] }: { nodes: string[] }) => {
      if (id !== undefined) await onSelect(id);
      // The server has the last word: it may have refused.
      if (!signal.aborted) this.#select();
    });
    network.on("dragEnd", () => this.#select());

    const sizes = new ResizeObserver(() => {
      if (element.clientWidth === 0 || element.clientHeight === 0) return;
      network.setSize("100%", "100%");
      network.redraw();
    });
    sizes.observe(element);
    watchTheme(() => this.#followTheme(), signal);
    signal.addEventListener("abort", () => {
      sizes.disconnect();
      network.destroy();
    });
  }

  /** Shows new data. The zoom and the position stay, unless a newly selected node is out of sight. */
  show(picture: Picture): void {
    const isNewSelection = picture.selected !== this.#picture.selected;
    this.#picture = picture;
    this.#setItems(readTheme(this.#element), this.#network.getPositions());
    this.#select();
    if (isNewSelection && picture.selected !== undefined) this.#reveal(picture.selected);
  }

  zoom(factor: number): void {
    this.#network.moveTo({ scale: Math.min(10, Math.max(0.02, this.#network.getScale() * factor)) });
  }

  fit(): void {
    this.#network.fit();
  }

  #followTheme(): void {
    if (!this.#element.isConnected) return;
    const looks = themeLooks(readTheme(this.#element));
    if (JSON.stringify(looks) === this.#looks) return;
    this.#looks = JSON.stringify(looks);
    const { nodes, edges } = this.#options ?? {};
    this.#network.setOptions(merged(looks, { nodes, edges }));
    this.show(this.#picture);
  }

  #setItems(theme: ReturnType<typeof readTheme>, positions: Record<string, Point>): void {
    const { nodes, edges } = this.#picture;
    const neighbours = new Map<string, Point>();
    const repeats = new Map<string, number>();
    const edgeItems = edges.map((edge) => {
      const { from, to } = edge;
      if (positions[from]) neighbours.set(to, positions[from]);
      if (positions[to]) neighbours.set(from, positions[to]);
      const pair = `${from} ${to}`;
      repeats.set(pair, (repeats.get(pair) ?? 0) + 1);
      return { ...edgeLooks(edge), from, to, id: `${pair} ${repeats.get(pair)}` };
    });
    let turn = neighbours.size;
    const beside = (point?: Point): Point | undefined =>
      point && { x: point.x + 60 * Math.cos(++turn), y: point.y + 60 * Math.sin(turn) };
    this.#nodes.set(
      nodes.map((node) => ({ ...nodeLooks(node, theme), id: node.id })),
      (item) => ({ ...positions[item.id] ?? beside(neighbours.get(item.id)), ...item }),
    );
    this.#edges.set(edgeItems);
  }

  #select(): void {
    const { selected } = this.#picture;
    this.#network.selectNodes(selected === undefined ? [] : [selected], false);
  }

  #reveal(id: string): void {
    const position = this.#network.getPosition(id);
    const { x, y } = this.#network.canvasToDOM(position);
    const { clientWidth, clientHeight } = this.#element;
    if (x < 0 || y < 0 || x > clientWidth || y > clientHeight) this.#network.moveTo({ position });
  }
}
