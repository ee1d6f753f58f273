import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { graphFromObject, graphFromParents, graphFromTree } from "@atoll/core/components";
import { checkedNodes } from "../../../components/network/network_model.ts";

const labels = ({ nodes }) => nodes.map(({ id, label = id, kind }) => kind ? `${label} (${kind})` : label);
const arrows = ({ edges }) => edges.map(({ from, to, dashed }) => `${from} ${dashed ? "~" : ">"} ${to}`);

Deno.test("nested data becomes nodes named by their paths", () => {
  const graph = graphFromObject({ "a/b": 1, a: { b: ["x"] }, at: new Date(0), m: new Map([["k", new Set([2n])]]) });
  assertEquals(graph.nodes.map(({ id, label }) => `${id} ${label}`), [
    " root",
    "/a~1b a/b: 1",
    "/a a",
    "/at at: 1970-01-01T00:00:00.000Z",
    "/m m",
    "/a/b b",
    "/m/0 k",
    '/a/b/0 0: "x"',
    "/m/0/0 0: 2n",
  ]);
  assertEquals(graph.edges.length, 8);
  assertEquals(labels(graphFromObject(null, { label: "value" })), ["value: null (root)"]);
});

Deno.test("an object that contains itself is drawn once", () => {
  const a = { b: {} };
  a.b.back = a.b.again = a;
  assertEquals(arrows(graphFromObject(a)), [" > /b", "/b ~ "]);
});

Deno.test("a tree's roots are marked, its metadata is the tooltip, and a cycle ends", () => {
  const main = { id: "main", title: "Entry", meta: { lines: 12, by: "Ada" }, children: [] };
  const src = { id: "src", children: [main] };
  main.children.push(src);
  const graph = graphFromTree([src, { id: "docs" }]);
  assertEquals(labels(graph), ["src (root)", "docs (root)", "main"]);
  assertEquals(arrows(graph), ["src > main", "main ~ src"]);
  assertEquals([graph.nodes[2].title, graph.nodes[2].source], ["Entry\nlines: 12\nby: Ada", main]);
});

Deno.test("a list's roots are marked, and a missing parent is one ghost", () => {
  const graph = graphFromParents([{ id: 1, parent: 0 }, { id: 0 }, { id: 2, parent: 9 }, { id: 3, parent: "9" }]);
  assertEquals(labels(graph), [1, "0 (root)", 2, 3, "9 (ghost)"]);
  assertEquals(arrows(graph), ["0 > 1", "9 ~ 2", "9 ~ 3"]);
});

Deno.test("past the limit a ghost stands for the rest, which is not read", () => {
  let reads = 0;
  const endless = () => ({
    get next() {
      reads++;
      return endless();
    },
  });
  const graph = graphFromObject(endless(), { limit: 3 });
  assertEquals(labels(graph), ["root (root)", "next", "… (ghost)"]);
  assertEquals(arrows(graph), [" > /next", "/next ~ …"]);
  assert(reads <= 4);
  assertEquals(graphFromObject(Array(100_000).fill(0)).nodes.length, 500);
  assertEquals(labels(graphFromObject([1, 2], { limit: 3 })), ["root (root)", "0: 1", "1: 2"]);
});

Deno.test("bad input is named", () => {
  assertThrows(() => graphFromParents([{ id: 1 }, { id: "1" }]), Error, 'two items have the id "1"');
  assertThrows(() => graphFromTree({ id: "a", children: [{ id: "a" }] }), Error, 'two items have the id "a"');
  assertThrows(() => graphFromTree({ label: "Ada" }), TypeError, '"Ada" has no id');
  assertThrows(() => graphFromObject({}, { limit: 0 }), RangeError, "limit is 0. Use a whole number from 2 to 2000");
});

Deno.test("whatever is converted can be drawn, within the limit", async () => {
  const id = fc.oneof(fc.nat(8), fc.constantFrom("", "…", "1", "__proto__"));
  const list = fc.uniqueArray(fc.record({ id, parent: fc.option(id) }), { selector: ({ id }) => String(id) });
  const data = fc.anything({ withMap: true, withSet: true, withDate: true, withBigInt: true });
  await fc.assert(
    fc.property(list, data, fc.integer({ min: 2, max: 15 }), (items, value, limit) => {
      const tree = items.map(({ id }) => ({ id }));
      for (const node of tree) node.children = tree.filter((_, i) => items[i].parent === node.id);
      const graphs = [
        graphFromParents(items, { limit }),
        graphFromObject(value, { limit }),
        graphFromTree(tree.slice(0, 3), { limit }),
      ];
      for (const graph of graphs) assert(checkedNodes("any", graph).size <= limit);
    }),
    { seed: 1, numRuns: 300 },
  );
});
