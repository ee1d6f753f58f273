import { instance } from "@atoll/core";
import { type NewTreeNode, tree, TreeView } from "@atoll/core/components";
import { type Figure, medians, ratio, type Time } from "../support/figure.ts";
import { startServer } from "../support/server.ts";

/** Open folders of 99 files each. */
function folders(nodes: number): NewTreeNode[] {
  return Array.from({ length: nodes / 100 }, (_, i) => ({
    id: `${i}`,
    label: `Folder ${i}`,
    open: true,
    children: Array.from({ length: 99 }, (_, j) => ({ id: `${i}.${j}`, label: `File ${j}` })),
  }));
}

async function toggling(stack: AsyncDisposableStack, nodes: number): Promise<() => Promise<Time>> {
  async function Files() {
    const files = await tree("files");
    const fill = instance("page", {}).command("fill", () => files.add(folders(nodes)));
    return (
      <main>
        <button type="button" {...fill}>Fill</button>
        <TreeView of={files} />
      </main>
    );
  }
  const server = stack.use(await startServer({ "index.tsx": Files }));
  const user = await server.visit();
  await user.click("Fill");
  await user.scroll({ role: "tree" }, { scrollTop: nodes / 2 * 28 });
  const toggle = () =>
    user.click(user.get("treeitem", { name: `Folder ${nodes / 200}` }).find({ selector: ".at-tree-toggle" }));
  return () => server.cost(() => toggle().then(toggle));
}

export default async function* (): AsyncGenerator<Figure> {
  await using stack = new AsyncDisposableStack();
  const trials = [await toggling(stack, 1_000), await toggling(stack, 100_000)];
  yield ratio("Close and open a folder, 100,000 / 1,000 nodes", await medians(trials, { rounds: 31, warmUp: 10 }), 1.5);
}
