import { instance } from "@atoll/core";
import { type Action, Group, IconButton, TreeView } from "@atoll/core/components";
import type { Workbook } from "./workbook.ts";

export function Files(
  { of: book, actions }: { of: Workbook; actions: Required<Pick<Action, "label" | "icon" | "run">>[] },
) {
  const { command } = instance("file buttons", {});
  const buttons = actions.map(({ label, icon, run }) => (
    <IconButton key={label} label={label} icon={icon} command={command(label, run)} />
  ));
  return (
    <Group heading="Files" actions={buttons} fill>
      <TreeView
        of={book.files}
        label="Folders and sheets"
        labels={{ empty: "No sheets yet" }}
        icons={{ folder: "folder", sheet: "table" }}
        onSelect={(node) => book.show(node.id)}
        onRename={(node, label) => book.rename(node.id, label)}
        onMove={(node) => book.checkPlace(node.id)}
        onDelete={(node) => book.free(node)}
        confirmDelete="Delete this, and all that is in it?"
        deleteBranches
      />
    </Group>
  );
}
