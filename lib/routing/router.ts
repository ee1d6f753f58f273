import { type Segment, valuesBetween } from "./pattern.ts";

export interface Match<T> {
  value: T;
  params: Record<string, string>;
}

interface Ending<T> {
  value: T;
  names: string[];
}

interface Node<T> {
  literals: Map<string, Node<T>>;
  /** The most specific first. */
  patterns: { texts: string[]; node: Node<T> }[];
  ending?: Ending<T>;
  rest?: Ending<T>;
}

/** Finds the value for a path. In each segment a literal wins over a param, and a param over the rest. */
export class Router<T> {
  #root = newNode<T>();

  /** Returns the value that already has one of the pattern's URLs, if another does. */
  add(pattern: Segment[], value: T): T | undefined {
    // Optional segments reach one place in many ways, of which the first counts.
    const visited = Array.from({ length: pattern.length + 1 }, () => new Set<Node<T>>());
    const insert = (node: Node<T>, segments: Segment[], names: string[]): T | undefined => {
      if (visited[segments.length].has(node)) return undefined;
      visited[segments.length].add(node);
      const [segment, ...below] = segments;
      if (!segment || segment.kind === "rest") {
        const ending = segment
          ? node.rest ??= { value, names: [...names, segment.name] }
          : node.ending ??= { value, names };
        return ending.value === value ? undefined : ending.value;
      }
      if (segment.kind === "optional") {
        return insert(patternNode(node, ["", ""]), below, [...names, segment.name]) ?? insert(node, below, names);
      }
      if (segment.kind === "params") {
        return insert(patternNode(node, segment.texts), below, [...names, ...segment.names]);
      }
      if (!node.literals.has(segment.text)) node.literals.set(segment.text, newNode());
      return insert(node.literals.get(segment.text)!, below, names);
    };
    return insert(this.#root, pattern, []);
  }

  /** `segments` are already decoded. */
  match(segments: string[]): Match<T> | undefined {
    const search = (node: Node<T> | undefined, depth: number, values: string[]): Match<T> | undefined => {
      if (!node) return undefined;
      if (depth === segments.length) {
        if (node.ending) return matchOf(node.ending, values);
      } else {
        let match = search(node.literals.get(segments[depth]), depth + 1, values);
        for (const { texts, node: child } of node.patterns) {
          if (match) break;
          const found = valuesBetween(segments[depth], texts);
          match = found && search(child, depth + 1, [...values, ...found]);
        }
        if (match) return match;
      }
      return node.rest && matchOf(node.rest, [...values, segments.slice(depth).join("/")]);
    };
    return search(this.#root, 0, []);
  }
}

function newNode<T>(): Node<T> {
  return { literals: new Map(), patterns: [] };
}

function patternNode<T>(parent: Node<T>, texts: string[]): Node<T> {
  const known = parent.patterns.find((pattern) => pattern.texts.join("[]") === texts.join("[]"));
  if (known) return known.node;
  const node = newNode<T>();
  parent.patterns.push({ texts, node });
  parent.patterns.sort((a, b) => b.texts.join("").length - a.texts.join("").length);
  return node;
}

function matchOf<T>({ value, names }: Ending<T>, values: string[]): Match<T> {
  return { value, params: Object.fromEntries(names.map((name, i) => [name, values[i]])) };
}
