import { draftOf, freshDraft, own } from "./draft.ts";
import { readLeaf } from "./leaf.ts";
import { appendStep } from "./path.ts";
import type {
  Draft,
  LeafPlace,
  ListPlace,
  ObjectDraft,
  ObjectShape,
  Path,
  Place,
  Shape,
  TextPlace,
  UnionPlace,
  Variant,
} from "./types.ts";

/** The place of a whole form. `steps` is the way to the draft in its instance's state, such as `["draft"]`. */
export function rootOf(shape: Shape, draft: Draft, steps: Path = []): Place {
  return { kind: shape.kind, shape, draft, path: [], name: "", steps, id: "" } as Place;
}

export function isLeaf(place: Place): place is LeafPlace {
  return place.kind !== "object" && place.kind !== "union" && !isList(place);
}

export function isList(place: Place): place is ListPlace {
  return place.kind === "list" || place.kind === "record";
}

/** False for a group that is switched off, and for a union with no variant chosen. */
export function isPresent(place: Place): boolean {
  return place.kind === "union" ? variantOf(place) !== undefined : isLeaf(place) || place.draft.present;
}

export function variantOf({ shape, draft }: UnionPlace): Variant | undefined {
  return shape.options.find(({ text }) => text === draft.input);
}

/** An object's fields, a list's or a record's items, or the chosen variant's fields. None if it is absent. */
export function childrenOf(place: Place): Place[] {
  if (isLeaf(place) || !isPresent(place)) return [];
  if (isList(place)) return itemsOf(place);
  if (place.kind === "object") return fieldsOf(place, place.shape, place.draft, []);
  const { shape, text } = variantOf(place)!;
  const draft = own<ObjectDraft>(place.draft.variants, text) ?? freshDraft(shape, place.path) as ObjectDraft;
  return fieldsOf(place, shape, draft, ["variants", text]);
}

/** The place and all inside it, records' keys too, in the order of the page. */
export function placesIn(place: Place, into: Place[] = []): Place[] {
  if (place.item?.key) into.push(place.item.key);
  into.push(place);
  for (const child of childrenOf(place)) placesIn(child, into);
  return into;
}

/** The place at a path below this one. To look up many, make a map of `placesIn` by `name`. */
export function placeAt(place: Place, path: Path): Place | undefined {
  return path.reduce<Place | undefined>((at, step) => at && childAt(at, step), place);
}

export function childAt(place: Place, step: string | number): Place | undefined {
  const isAt = ({ path }: Place): boolean =>
    path.length === place.path.length + 1 && String(path.at(-1)) === String(step);
  return childrenOf(place).find(isAt);
}

function fieldsOf(parent: Place, shape: ObjectShape, draft: ObjectDraft, via: Path): Place[] {
  const id = via.length > 0 ? `${parent.id}(${JSON.stringify(via[1])})` : parent.id;
  return [...shape.fields].map(([name, field]) => {
    const inner = own<Draft>(draft.fields, name) ?? draftOf(field);
    return below(parent, field, inner, { path: [name], steps: [...via, "fields", name], id: appendStep(id, name) });
  });
}

function itemsOf(parent: ListPlace): Place[] {
  const keys = new Set<unknown>([undefined]);
  return parent.draft.items.map(({ id, key, draft }, index) => {
    const way = { path: [index] as Path, steps: ["items", index, "draft"], id: appendStep(parent.id, id) };
    const item: Place["item"] = { id, index };
    if (parent.kind === "record") {
      const keyWay = { path: [index], steps: ["items", index, "key"], id: `${way.id}(key)` };
      item.key = below(parent, parent.shape.key, key!, keyWay) as TextPlace;
      const { value } = readLeaf(parent.shape.key, key!);
      // An entry whose key is empty or taken still needs a path of its own.
      way.path = keys.has(value) ? [index, "value"] : [value as string];
      keys.add(value);
    }
    return Object.assign(below(parent, parent.shape.item, draft, way), { item });
  });
}

function below(parent: Place, shape: Shape, draft: Draft, way: Pick<Place, "path" | "steps" | "id">): Place {
  return {
    kind: shape.kind,
    shape,
    draft,
    path: [...parent.path, ...way.path],
    name: way.path.reduce(appendStep, parent.name),
    steps: [...parent.steps, ...way.steps],
    id: way.id,
    parent,
  } as Place;
}
