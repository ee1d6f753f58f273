import { MAX_DEPTH, type NewTreeNode, survey, type TreeNode, type TreePlace, type TreeRefusal } from "./tree_node.ts";
import { insert } from "./tree_order.ts";
import { entryOf, grow, nodeOf, ROOT, type Slot, type TreeRecords } from "./tree_records.ts";

export interface ModelOptions<Data> {
  load?: (node: TreeNode<Data>) => readonly NewTreeNode<Data>[] | Promise<readonly NewTreeNode<Data>[]>;
  refuse: (reason: TreeRefusal, values: Record<string, string | number>) => never;
}

/** A place among a parent's children. Without an index it is the end, or for a child of that parent where it is. */
interface Spot {
  parent: string;
  index?: number;
}

/** The rules of a tree. Its changes must run one at a time. */
export class TreeModel<Data> {
  #records: TreeRecords<Data>;
  #options: ModelOptions<Data>;

  constructor(records: TreeRecords<Data>, options: ModelOptions<Data>) {
    this.#records = records;
    this.#options = options;
  }

  async need(id: string): Promise<Slot<Data>> {
    return await this.#records.find(id) ?? this.#options.refuse("missing", { id });
  }

  async add(nodes: readonly NewTreeNode<Data>[], place?: TreePlace): Promise<void> {
    const spot = place && await this.#spot(place);
    const model = place && ("after" in place ? place.after : "before" in place ? place.before : place.parent);
    const type = model ? (await this.need(model)).entry.type : undefined;
    await this.#put(nodes, spot, type);
    if (spot) await this.#openPath(spot.parent);
  }

  async move(id: string, place: TreePlace): Promise<void> {
    const { parent, index = Infinity } = await this.#spot(place, id);
    await this.#move(id, parent, index);
    await this.#openPath(parent);
  }

  async rename(id: string, label: string): Promise<void> {
    const slot = await this.need(id);
    if (!label.trim()) this.#options.refuse("noLabel", { label: slot.entry.label });
    await this.#records.update(slot, { ...slot.entry, label });
  }

  async assertRemovable(id: string, recursive = false): Promise<void> {
    const { label, hasChildren } = nodeOf(await this.need(id));
    if (hasChildren && !recursive) this.#options.refuse("notEmpty", { label });
  }

  async remove(id: string, recursive = false): Promise<void> {
    await this.assertRemovable(id, recursive);
    await this.#records.empty(id);
    const slot = await this.need(id);
    await this.#records.splice(slot.parent, [slot], []);
  }

  async setOpen(id: string, open: boolean): Promise<void> {
    if (open) await this.#load(id);
    const slot = await this.need(id);
    if (!!slot.entry.open !== open) {
      await this.#records.update(slot, entryOf({ ...slot.entry, open }, slot.entry.below));
    }
  }

  async setAllOpen(id: string, open: boolean): Promise<void> {
    if (id !== ROOT) await this.setOpen(id, open);
    await this.#records.openAll(id, open);
  }

  async reveal(id: string): Promise<void> {
    await this.#openPath((await this.need(id)).parent);
  }

  async reload(id: string): Promise<void> {
    const slot = await this.need(id);
    const { load } = this.#options;
    if (!load) throw new Error(`Cannot load the children of "${id}": the tree has no load option. Give it one.`);
    const children = await load(nodeOf(slot));
    await this.#records.update(slot, entryOf({ ...slot.entry, lazy: false }, slot.entry.below));
    await this.#records.empty(id);
    await this.#put(children, { parent: id });
  }

  /** Gives the id of the path's last node. */
  async ensurePath(labels: readonly string[], type: string): Promise<string> {
    if (labels.length === 0) throw new RangeError("Cannot make a path of no labels. Give at least one.");
    let parent = ROOT;
    for (const label of labels) {
      await this.#load(parent);
      const found = (await this.#records.children(parent)).find(({ entry }) => entry.label === label);
      const id = found?.entry.id ?? crypto.randomUUID();
      if (!found) await this.add([{ id, label, type }], { parent });
      parent = id;
    }
    return parent;
  }

  /** The index counts the siblings without the node `moving`. */
  async #spot(place: TreePlace, moving?: string): Promise<Spot> {
    if (!("after" in place || "before" in place)) {
      const { parent = ROOT, index } = place;
      if (index !== undefined && !(Number.isInteger(index) && index >= 0)) {
        throw new RangeError(`Cannot put a node at index ${index}. Give a whole number from 0.`);
      }
      await this.#load(parent);
      return { parent, index };
    }
    const sibling = await this.need("after" in place ? place.after : place.before);
    const index = await this.#records.indexOf(sibling) + Number("after" in place);
    const spot = { parent: sibling.parent, index };
    return moving === undefined ? spot : { ...spot, index: await this.#without(moving, spot) };
  }

  async #without(id: string, { parent, index }: Required<Spot>): Promise<number> {
    const slot = await this.need(id);
    return index - Number(slot.parent === parent && await this.#records.indexOf(slot) < index);
  }

  async #load(id: string): Promise<void> {
    if (id !== ROOT && (await this.need(id)).entry.lazy) await this.reload(id);
  }

  async #openPath(id: string): Promise<void> {
    for (const { entry } of await this.#records.path(id)) if (!entry.open) await this.setOpen(entry.id, true);
  }

  /** Adds new nodes, in runs as long as it can, and replaces known ones. */
  async #put(nodes: readonly NewTreeNode<Data>[], spot: Spot | undefined, type?: string): Promise<void> {
    const parent = spot?.parent ?? ROOT;
    const depth = (await this.#records.path(parent)).length;
    let index = spot?.index ?? Infinity;
    let run: NewTreeNode<Data>[] = [];
    const seen = new Set<string>();
    const flush = async (): Promise<void> => {
      if (run.length === 0) return;
      const entries = run.map((node) => grow({ ...node, type: node.type ?? type }, this.#records.write));
      await insert(this.#records, { parent, index }, entries);
      index += run.length;
      run = [];
    };

    for (const node of nodes) {
      const { ids, height } = survey([node]);
      if (depth + height > MAX_DEPTH) this.#options.refuse("tooDeep", { label: node.label, limit: MAX_DEPTH });
      let isNew = true;
      for (const id of ids) {
        isNew &&= !seen.has(id) && !await this.#records.find(id);
        seen.add(id);
      }
      if (isNew) {
        run.push(node);
        continue;
      }
      await flush();
      const old = await this.#records.find(node.id);
      if (!old) {
        run.push({ ...node, children: [] });
        await flush();
      } else {
        const { type, open, lazy, below } = old.entry;
        const next = {
          ...node,
          type: node.type ?? type,
          open: node.open ?? open,
          lazy: node.lazy ?? (lazy && !node.children),
        };
        await this.#records.update(old, entryOf(next, below));
        if (node.children) await this.#records.empty(node.id);
        if (spot && (old.parent !== parent || spot.index !== undefined)) {
          if (index < Infinity) index = await this.#without(node.id, { parent, index });
          await this.#move(node.id, parent, index++);
        }
      }
      if (node.children) await this.#put(node.children, { parent: node.id });
    }
    await flush();
  }

  async #move(id: string, parent: string, index: number): Promise<void> {
    const slot = await this.need(id);
    const { label } = slot.entry;
    const path = await this.#records.path(parent);
    if (path.some(({ entry }) => entry.id === id)) this.#options.refuse("intoItself", { label });
    if (path.length >= (await this.#records.path(id)).length) {
      const levels = await Array.fromAsync(this.#records.levels(id));
      if (path.length + 1 + levels.length > MAX_DEPTH) this.#options.refuse("tooDeep", { label, limit: MAX_DEPTH });
    }
    await this.#records.splice(slot.parent, [slot], []);
    await insert(this.#records, { parent, index }, [slot.entry]);
  }
}
