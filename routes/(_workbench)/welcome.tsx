import { instance } from "@atoll/core";
import { type Action, Button, Icon } from "@atoll/core/components";
import { demos } from "./demos.tsx";

export function Welcome({ actions }: { actions: Required<Pick<Action, "label" | "icon" | "run">>[] }) {
  const { command } = instance("welcome", {});
  return (
    <div class="text-base-content grid max-w-md justify-items-center gap-3 p-4 text-center">
      <Icon name="table" class="text-primary size-10" />
      <h2 class="text-xl font-semibold">Work with your spreadsheet</h2>
      <p class="text-base-content/70 text-sm">
        Open a CSV, TSV, XLSX, XLS or ODS file to sort, filter, edit and export it. You need no account, and your work
        is here when you come back.
      </p>
      <div class="mt-1 flex flex-wrap justify-center gap-2">
        {actions.map(({ label, icon, run }, i) => (
          <Button key={label} icon={icon} variant={i ? undefined : "primary"} command={command(label, run)}>
            {label}
          </Button>
        ))}
      </div>
      <nav aria-label="Demos" class="text-base-content/70 mt-3 flex flex-wrap justify-center gap-x-4 gap-y-1 text-sm">
        {demos().map(({ label, href }) => <a key={label} class="link" href={href}>{label}</a>)}
      </nav>
    </div>
  );
}
