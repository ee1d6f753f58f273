import { z } from "zod";
import { instance, refuse, toast } from "@atoll/core";
import { Button, Confirm, Dialog, dialog, Icon, IconButton, Label } from "@atoll/core/components";

export default function DialogDemo() {
  const { state, command, reset } = instance("dialog demo", { name: "Report" });
  const renaming = dialog("rename");
  const resetting = dialog("reset");

  function rename({ name }: { name: string }) {
    if (name.includes("/")) refuse("A name cannot have a slash in it.");
    state.name = name;
  }

  return (
    <div class="grid gap-4 text-sm">
      <div class="flex items-center gap-2">
        <Label icon="file-text" tooltip="The file's name">{state.name}</Label>
        <Icon name="lock" tooltip="Only you can see it" />
        <Button command={command("rename", () => renaming.open())} icon="pencil">Rename</Button>
        <IconButton command={command("reset", () => resetting.open())} icon="rotate-ccw" label="Reset" />
      </div>
      <div class="flex flex-wrap gap-2">
        {(["info", "success", "warning", "error"] as const).map((kind) => (
          <Button
            key={kind}
            command={command(kind, () => toast(`A toast of the kind "${kind}".`, kind))}
          >
            Show {kind}
          </Button>
        ))}
      </div>

      <Dialog of={renaming} title="Rename the file" input={z.object({ name: z.string().trim().min(1) })} onOk={rename}>
        <label class="grid gap-1">
          Name
          <input class="input input-sm w-full" name="name" value={state.name} required />
        </label>
      </Dialog>
      <Confirm of={resetting} title="Reset the name?" labels={{ ok: "Reset" }} danger onConfirm={reset}>
        “{state.name}” will be called “Report” again.
      </Confirm>
    </div>
  );
}
