import { assert, assertEquals, assertRejects } from "@std/assert";
import * as fc from "fast-check";
import { store } from "@atoll/core";
import { tree } from "@atoll/core/components";
import { partsOf } from "../../components/tree/tree.ts";
import { Outline } from "../../components/tree/tree_outline.ts";
import { openSession } from "../support/session.ts";

const leaf = (id, more) => ({ id, label: id, ...more });
const leaves = (count, prefix = "n") => Array.from({ length: count }, (_, i) => leaf(prefix + i));
const chain = (depth, prefix = "d") => leaf(prefix + depth, { children: depth > 1 ? [chain(depth - 1, prefix)] : [] });
const ids = async (files, parent) => (await files.children(parent)).map(({ id }) => id);

async function withTree(options, use) {
  await using session = await openSession();
  await session.run(async () => await use(await tree("files", options)));
}

/** The same rules over nested arrays. A method gives false where the tree must refuse. */
class Naive {
  root = { id: "", children: [] };

  path(id, node = this.root) {
    if (node.id === id) return [node];
    for (const child of node.children) {
      const path = this.path(id, child);
      if (path) return [node, ...path];
    }
  }

  all(node = this.root) {
    return node.children.flatMap((child) => [child, ...this.all(child)]);
  }

  rows(node = this.root, level = 1) {
    return node.children.flatMap((child, i) => [
      [child.id, child.label, level, i + 1, node.children.length],
      ...child.open ? this.rows(child, level + 1) : [],
    ]);
  }

  /** Marks the place first, so that taking the node from its old one cannot shift it. */
  put(nodes, place) {
    const sibling = place.after ?? place.before;
    const path = sibling ? this.path(sibling).slice(0, -1) : this.path(place.parent);
    if (path.some((node) => nodes.includes(node))) return false;
    const { children } = path.at(-1);
    const mark = { id: null, children: [] };
    if (sibling) children.splice(children.findIndex(({ id }) => id === sibling) + (place.after ? 1 : 0), 0, mark);
    for (const { id } of nodes) if (this.path(id)) this.remove(id, true);
    if (!sibling) children.splice(place.index ?? Infinity, 0, mark);
    children.splice(children.indexOf(mark), 1, ...nodes);
    for (const node of path) node.open = true;
  }

  remove(id, recursive) {
    const [parent, node] = this.path(id).slice(-2);
    if (node.children.length > 0 && !recursive) return false;
    parent.children.splice(parent.children.indexOf(node), 1);
  }
}

Deno.test("any series of changes shows the rows that a naive tree shows", async () => {
  const kinds = ["add", "add", "addMany", "move", "move", "replace", "remove", "toggle", "toggle", "all"];
  const step = fc.record({
    kind: fc.constantFrom(...kinds),
    a: fc.nat(),
    b: fc.nat(),
    where: fc.constantFrom("parent", "index", "after", "before"),
    flag: fc.boolean(),
  });
  const series = fc.asyncProperty(
    fc.array(step, { maxLength: 25, size: "max" }),
    (steps) =>
      withTree({}, async (files) => {
        const naive = new Naive();
        let last = 0;
        const fresh = (children = [], open = false) => leaf(`n${last++}`, { children, open });
        for (const { kind, a, b, where, flag } of steps) {
          const all = naive.all();
          // Most choices fall on nodes with children, or the long lists would get them all.
          const pick = (n) =>
            (n % 3 ? all.filter((node) => node.children.length > 0) : [])[n % 7] ?? all[n % all.length];
          const [node, other] = [pick(a), pick(b)];
          const parent = b % 4 && other ? other.id : "";
          const place = !other || where === "parent"
            ? { parent }
            : where === "index"
            ? { parent, index: a % 200 }
            : { [where]: other.id };
          let expected, actual;
          if (kind.startsWith("add") || !node) {
            const nodes = Array.from(
              { length: kind === "addMany" ? 140 : 1 },
              (_, i) => fresh(i % 60 ? [] : [fresh()], flag),
            );
            actual = files.add(structuredClone(nodes), place);
            naive.put(nodes, place);
          } else if (kind === "move") {
            [expected, actual] = [naive.put([node], place), files.move(node.id, place)];
          } else if (kind === "remove") {
            [expected, actual] = [naive.remove(node.id, flag), files.remove(node.id, { recursive: flag })];
          } else if (kind === "toggle") {
            [node.open, actual] = [flag, files[flag ? "expand" : "collapse"](node.id)];
          } else if (kind === "replace") {
            const changes = { label: `label ${a}`, ...flag && { children: [fresh()] } };
            actual = files.add(structuredClone({ id: node.id, ...changes }));
            Object.assign(node, changes);
          } else {
            const top = naive.path(parent).at(-1);
            for (
              const each of [
                top,
                ...naive.all(top).filter(({ children }) => children.length > 0),
              ]
            ) each.open = flag;
            actual = flag ? files.expandAll(parent) : files.collapseAll(parent);
          }
          if (expected === false) await assertRejects(() => actual, Error, kind === "move" ? "itself" : "not empty");
          else await actual;

          const rows = naive.rows();
          const outline = new Outline(partsOf(files).records);
          const shown = async (start, end) =>
            (await outline.rows(start, end)).map((
              row,
            ) => [row.node.id, row.node.label, row.level, row.position, row.siblings]);
          const start = a % (rows.length + 1);
          assertEquals(await outline.count(), rows.length);
          assertEquals(await shown(0, Infinity), rows);
          assertEquals(await shown(start, start + 9), rows.slice(start, start + 9));
          if (other) assertEquals(await outline.indexOf(other.id) ?? -1, rows.findIndex(([id]) => id === other.id));
        }
        for (const { id } of naive.root.children) await files.remove(id, { recursive: true });
        assertEquals(await store("files").count(), 0);
      }),
  );
  await fc.assert(series, { seed: 3, numRuns: 40 });
});

Deno.test("hundreds of insertions at one spot keep their order", () =>
  withTree({ initial: leaves(130) }, async (files) => {
    const added = leaves(450, "x");
    for (const node of added) await files.add(node, { after: "n5" });
    const expected = leaves(130).toSpliced(6, 0, ...added.reverse()).map(({ id }) => id);
    assertEquals(await ids(files), expected);
    assertEquals(
      (await new Outline(partsOf(files).records).rows(500, 503)).map(({ node }) => node.id),
      expected.slice(500, 503),
    );
  }));

Deno.test("a child opens its parent and takes its type, and a sibling takes its neighbour's", () =>
  withTree({ initial: [leaf("a", { type: "folder" })] }, async (files) => {
    await files.add([leaf("b"), leaf("c", { type: "file", data: { at: new Date(0) } })], { parent: "a" });
    await files.add(leaf("d"), { after: "c" });
    await files.add(leaf("e"), { parent: "a", index: 1 });
    assert((await files.get("a")).open);
    assertEquals((await files.children("a")).map(({ id, type }) => `${id} ${type}`), [
      "b folder",
      "e folder",
      "c file",
      "d file",
    ]);
    assertEquals((await files.get("c")).data, { at: new Date(0) });
  }));

Deno.test("adding a known id replaces the node, and moves it only if told where", () =>
  withTree({ initial: [leaf("a", { data: 1, children: [leaf("b")] }), leaf("c"), leaf("d")] }, async (files) => {
    await files.add({ id: "a", label: "New" });
    const { label, data } = await files.get("a");
    assertEquals([label, data, await ids(files), await ids(files, "a")], ["New", undefined, ["a", "c", "d"], ["b"]]);
    await files.add([leaf("a"), leaf("x"), leaf("x")], { after: "c" });
    assertEquals(await ids(files), ["c", "a", "x", "d"]);
    await files.add(leaf("y", { children: [leaf("b")] }));
    assertEquals([await ids(files, "a"), await ids(files, "y")], [[], ["b"]]);
  }));

Deno.test("a path makes only the folders that are missing", () =>
  withTree({ initial: [leaf("src")] }, async (files) => {
    const made = await files.ensurePath(["src", "a/b", "c"]);
    assertEquals(await files.ensurePath(["src", "a/b", "c"]), made);
    assertEquals([made.label, made.type, (await files.get(made.parent)).parent, await ids(files)], [
      "c",
      "folder",
      "src",
      ["src"],
    ]);
  }));

Deno.test("a lazy node loads before it gets a child, and again on reload", async () => {
  let loads = 0;
  await withTree({ initial: [leaf("a", { lazy: true })], load: () => [leaf(`v${++loads}`)] }, async (files) => {
    await files.expandAll();
    assertEquals(loads, 0);
    await files.add(leaf("b"), { parent: "a" });
    assertEquals(await ids(files, "a"), ["v1", "b"]);
    await files.reload("a");
    assertEquals(await ids(files, "a"), ["v2"]);
  });
});

Deno.test("changes begun side by side all count", () =>
  withTree({}, async (files) => {
    await Promise.all(leaves(5).map((node) => files.add(node)));
    assertEquals(await ids(files), ["n0", "n1", "n2", "n3", "n4"]);
  }));

Deno.test("a change that breaks a rule says which", async () => {
  await withTree({ initial: [chain(99), chain(2, "e"), leaf("z", { lazy: true })] }, async (files) => {
    await assertRejects(() => files.move("e2", { parent: "d1" }), Error, "at most 100 levels");
    await assertRejects(() => files.add(chain(2, "f"), { parent: "d1" }), Error, "at most 100 levels");
    await files.move("e1", { parent: "d1" });
    await assertRejects(() => files.move("d99", { parent: "d3" }), Error, "“d99” cannot go inside itself");
    await assertRejects(() => files.add(leaf("x"), { parent: "nope" }), Error, "(nope) is not in the tree");
    await assertRejects(() => files.add(leaf("x"), { index: -1 }), RangeError, "at index -1");
    await assertRejects(() => files.add({ id: 7, label: "x" }), TypeError, "id: 7");
    await assertRejects(() => files.expand("z"), Error, "no load option");
  });
  await assertRejects(() => withTree({ initial: [leaf("a"), leaf("a")] }, ids), Error, 'two nodes have the id "a"');
});
