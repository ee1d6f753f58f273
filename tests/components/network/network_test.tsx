import { assert, assertEquals, assertNotMatch, assertThrows } from "@std/assert";
import { instance, refuse } from "@atoll/core";
import { Network } from "@atoll/core/components";
import { visit } from "@atoll/core/testing";
import { checkedNodes, pictureOf } from "../../../components/network/network_model.ts";

const nodes = [{ id: 1, label: "Oslo", secret: "fjord" }, { id: 2, label: "Bergen", title: "Rainy" }, { id: "Bodø" }];
const edges = [{ from: 1, to: 2 }, { from: "2", to: "Bodø" }];

Deno.test("selecting gives the callback the app's own node, whose other fields stay on the server", async () => {
  const seen = [];
  await using user = await visit(() => (
    <Network
      id="map"
      label="Map"
      nodes={nodes}
      edges={edges}
      onSelect={(node) => seen.push(node)}
    />
  ));
  await user.choose("Node of Map", "Oslo");
  assert(seen[0] === nodes[0]);
  assertNotMatch(user.html, /fjord/);
  await user.choose("Node of Map", "Bergen");
  user.assertText("Rainy · From: Oslo · To: Bodø");
  assertEquals(user.get("img").name, "Map. Nodes: 3. Edges: 2.");
});

Deno.test("two networks keep their selections apart, and a refused one goes back", async () => {
  const onSelect = ({ id }) => id === 2 && refuse("Closed.");
  await using user = await visit(() =>
    ["A", "B"].map((id) => <Network key={id} id={id} label={id} nodes={nodes} edges={edges} onSelect={onSelect} />)
  );
  await user.choose("Node of A", "Oslo");
  await user.choose("Node of A", "Bergen");
  assertEquals(user.notices[0].text, "Closed.");
  assertEquals(["A", "B"].map((id) => user.find(`Node of ${id}`).value), ["n1", ""]);
});

Deno.test("a node that another tab has removed is not selected", async () => {
  await using user = await visit(() => {
    const { state, command } = instance("app", { count: 3 });
    return (
      <>
        <button type="button" {...command("remove", () => state.count = 1)}>Remove</button>
        <Network id="map" label="Map" nodes={nodes.slice(0, state.count)} edges={[]} selected={1} />
      </>
    );
  });
  await (await user.newTab()).click("Remove");
  await user.choose("Node of Map", "Bergen");
  assertEquals(user.notices[0].text, "That node is no longer there.");
  assertEquals(user.find("Node of Map").value, "n1");
});

Deno.test("an empty network says so in the app's words, and has no island", async () => {
  await using user = await visit(() => <Network id="x" label="X" nodes={[]} edges={[]} labels={{ empty: "Tomt" }} />);
  assertEquals(user.text, "Tomt");
  assertNotMatch(user.html, /at-island/);
});

Deno.test("a graph that cannot be drawn is explained", () => {
  const check = (nodes, edges = []) => () => checkedNodes("map", { nodes, edges });
  assertThrows(check([{ id: 1 }, { id: "1" }]), Error, 'network "map": two nodes have the id "1"');
  assertThrows(check([{ id: 1 }], [{ from: 1, to: 7 }]), Error, 'the edge from "1" to "7" has no node "7"');
  assertThrows(check([{ label: "A" }]), TypeError, "nodes[0] has no id");
  assertThrows(check(Array.from({ length: 2001 }, (_, id) => ({ id }))), RangeError, "2001 nodes and 0 edges");
});

Deno.test("a long label is cut between characters, and the tooltip has all of it", () => {
  const label = "👩‍🔬".repeat(40);
  const [node] = pictureOf({ nodes: [{ id: 1, label, title: "Tip" }], edges: [] }).nodes;
  assertEquals([node.label, node.title], [`${"👩‍🔬".repeat(31)}…`, `${label}\nTip`]);
});
