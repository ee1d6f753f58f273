import { HASH, STUB } from "../protocol/wire.ts";
import { digest } from "../util/digest.ts";
import { MARK } from "./placeholders.ts";

const PART = new RegExp(`<!--${MARK}:part:(\\d+)-->`);

/** Stands where a form without script carries the token that keeps it from being applied twice. */
export const ONCE_MARK: string = `${MARK}once`;

type Part = { region: string; html: string; key: string } | { head: string };

/** The regions and heads that a render took out of its HTML. Each leaves a mark behind. */
export class Parts {
  #parts: Part[] = [];

  /** Under another `key`, the regions inside this one count as others too. */
  addRegion(id: string, html: string, key = ""): string {
    return this.#add({ region: id, html, key });
  }

  addHead(html: string): string {
    return this.#add({ head: html });
  }

  /** The own HTML of each region that some HTML holds, at any depth. */
  regionsIn(html: string): string[] {
    return html.split(PART).flatMap((piece, i) => {
      const part = i % 2 === 1 && this.#parts[Number(piece)];
      return part && "region" in part ? [part.html, ...this.regionsIn(part.html)] : [];
    });
  }

  /**
   * Puts the regions back into an element's HTML, as a tree, and lists the heads in the page's order.
   * `finish` has the last word on the own HTML of each node.
   */
  assemble(root: string, finish: (html: string, path: string) => string): { root: RegionNode; heads: string[] } {
    const heads: string[] = [];
    const ids = new Set<string>();
    const node = (html: string, id: string, path: string): RegionNode => {
      if (ids.has(id)) throw new Error(`Two regions on this page have the id "${id}". Give each its own.`);
      ids.add(id);
      const pieces = finish(html, path).split(PART).map((piece, i) => {
        if (i % 2 === 0) return piece;
        const part = this.#parts[Number(piece)];
        if ("region" in part) return node(part.html, part.region, `${path} ${part.region}${part.key}`);
        heads.push(part.head);
        return "";
      });
      return new RegionNode(id, path, pieces);
    };
    return { root: node(root, "", ""), heads };
  }

  #add(part: Part): string {
    return `<!--${MARK}:part:${this.#parts.push(part) - 1}-->`;
  }
}

/** The element of a region, or of the page itself: its own HTML, with nested regions in between. */
export class RegionNode {
  readonly id: string;
  #path: string;
  #pieces: (string | RegionNode)[];
  #hash?: string;

  constructor(id: string, path: string, pieces: (string | RegionNode)[]) {
    this.id = id;
    this.#path = path;
    this.#pieces = pieces;
  }

  /** Covers the ids of the regions around it too, so a region that moved to another is sent whole. */
  get hash(): string {
    return this.#hash ??= digest(`${this.#path}\n${this.#join((node) => node.#stub, "")}`);
  }

  /** Its own hash, and those of all the regions in it. */
  get hashes(): string[] {
    return [this.hash, ...this.#pieces.flatMap((piece) => typeof piece === "string" ? [] : piece.hashes)];
  }

  /** All of its HTML, without hashes. */
  get plain(): string {
    return this.#join((node) => node.plain);
  }

  /** Whether any of its own HTML, or of a region's in it, passes a test. No tag is split between two calls. */
  some(test: (html: string) => boolean): boolean {
    return this.#pieces.some((piece) => typeof piece === "string" ? test(piece) : piece.some(test));
  }

  /** Its HTML for a browser that has the regions with these hashes. `once` is the token for forms without script. */
  html(known: ReadonlySet<string>, once = ""): string {
    const nested = (node: RegionNode): string => known.has(node.hash) ? node.#stub : node.html(known, once);
    const [first, ...rest] = this.#pieces;
    const end = this.#tag.length + 1;
    const pieces = [(first as string).slice(end), ...rest];
    return `<${this.#tag} ${HASH}="${this.hash}"${this.#join(nested, once, pieces)}`;
  }

  /** The nodes that such a browser lacks, leaving out those that come with the node around them. */
  *changed(known: ReadonlySet<string>, isCarried = false): Generator<RegionNode> {
    const isChanged = !known.has(this.hash);
    if (isChanged && !isCarried) yield this;
    for (const piece of this.#pieces) if (typeof piece !== "string") yield* piece.changed(known, isChanged);
  }

  get #tag(): string {
    return /^<([^\s/>]+)/.exec(this.#pieces[0] as string)![1];
  }

  get #stub(): string {
    return `<${this.#tag} id="${this.id}" ${STUB}></${this.#tag}>`;
  }

  /** It only appends, so that the HTML is copied once, when it is sent. */
  #join(nested: (node: RegionNode) => string, once?: string, pieces = this.#pieces): string {
    let html = "";
    for (const piece of pieces) {
      html += typeof piece !== "string"
        ? nested(piece)
        : once === undefined
        ? piece
        : piece.replaceAll(ONCE_MARK, once);
    }
    return html;
  }
}
