import { instance, refuse } from "@atoll/core";
import { Button, type NewTreeNode, tree, TreeView } from "@atoll/core/components";

const file = (label: string): NewTreeNode => ({ id: label, label, type: "file" });

const FILES: NewTreeNode[] = [
  {
    id: "reports",
    label: "Reports",
    type: "folder",
    open: true,
    children: [{ id: "drafts", label: "Drafts", type: "folder", children: [file("Plan.md")] }, file("Budget.xlsx")],
  },
  { id: "archive", label: "Archive (5,000 files)", type: "folder", lazy: true },
  file("Notes.md"),
];

export default async function TreeDemo() {
  const { command } = instance("tree demo", {});
  const files = await tree("demo files", {
    initial: FILES,
    load: () => Array.from({ length: 5_000 }, (_, i) => file(`Invoice ${i + 1}.pdf`)),
  });

  async function addFile(parent: string) {
    const id = crypto.randomUUID();
    await files.add({ id, label: "Untitled", type: "file" }, { parent, index: 0 });
    await files.startRename(id);
  }

  return (
    <div class="flex h-full max-w-sm flex-col gap-3">
      <div class="flex gap-2">
        <Button command={command("expand", () => files.expandAll())}>Expand all</Button>
        <Button command={command("collapse", () => files.collapseAll())}>Collapse all</Button>
      </div>
      <TreeView
        of={files}
        label="Files"
        class="border-base-300 rounded-box border p-1"
        icons={{ folder: "folder", file: "file-text" }}
        actions={({ id, type }) =>
          type === "folder" ? [{ label: "New file", icon: "plus", run: () => addFile(id) }] : []}
        onMove={(_, { parent }) => parent?.type === "file" && refuse("Only a folder can hold things.")}
      />
      <p class="at-muted text-sm">
        Selected: {files.selected?.label ?? "nothing"}. F2 renames, Delete deletes, and Alt with an arrow moves.
      </p>
    </div>
  );
}
