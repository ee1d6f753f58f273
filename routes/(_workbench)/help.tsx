import { instance } from "@atoll/core";
import { type Action, Dialog, type DialogHandle, IconButton, Keys } from "@atoll/core/components";

const FILES = { "Rename": "f2", "Delete": "delete", "Move": "alt+up" };
const SHEET = {
  "Edit a cell": "enter",
  "Extend the selection": "shift+down",
  "Select all": "mod+a",
  "Copy": "mod+c",
  "Paste": "mod+v",
  "Clear": "delete",
  "Undo": "mod+z",
};

export function Help({ of, actions }: { of: DialogHandle; actions: Action[] }) {
  const anywhere = Object.fromEntries(actions.flatMap(({ label, keys }) => keys ? [[label, keys]] : []));
  return (
    <>
      <IconButton
        icon="keyboard"
        label="Shortcuts"
        class="max-sm:hidden"
        command={instance("help button", {}).command("open", () => of.open())}
      />
      <Dialog of={of} title="Shortcuts">
        <Shortcuts heading="Anywhere" of={{ "Find a command or a sheet": "mod+k", ...anywhere }} />
        <Shortcuts heading="Among the files" of={FILES} />
        <Shortcuts heading="In a sheet" of={SHEET} />
      </Dialog>
    </>
  );
}

function Shortcuts({ heading, of }: { heading: string; of: Record<string, string> }) {
  return (
    <section class="text-sm">
      <h3 class="text-base-content/70 mb-1 text-xs font-semibold uppercase">{heading}</h3>
      <dl>
        {Object.entries(of).map(([label, keys]) => (
          <div key={label} class="flex justify-between py-0.5">
            <dt>{label}</dt>
            <dd>
              <Keys keys={keys} />
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
