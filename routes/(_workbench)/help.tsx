import { instance } from "@atoll/core";
import { type Action, Dialog, type DialogHandle, IconButton, Keys } from "@atoll/core/components";
import { say, type WORDS } from "../(_parts)/words.ts";

const FILES = { rename: "f2", delete: "delete", move: "alt+up" };
const SHEET = {
  edit: "enter",
  extend: "shift+down",
  selectAll: "mod+a",
  copy: "mod+c",
  paste: "mod+v",
  clear: "delete",
  undo: "mod+z",
};

const named = (shortcuts: Record<string, string>) =>
  Object.fromEntries(Object.entries(shortcuts).map(([word, keys]) => [say(word as keyof typeof WORDS), keys]));

export function Help({ of, actions }: { of: DialogHandle; actions: Action[] }) {
  const anywhere = Object.fromEntries(actions.flatMap(({ label, keys }) => keys ? [[label, keys]] : []));
  return (
    <>
      <IconButton
        icon="keyboard"
        label={say("shortcuts")}
        class="max-sm:hidden"
        command={instance("help button", {}).command("open", () => of.open())}
      />
      <Dialog of={of} title={say("shortcuts")}>
        <Shortcuts heading={say("anywhere")} of={{ [say("find")]: "mod+k", ...anywhere }} />
        <Shortcuts heading={say("inFiles")} of={named(FILES)} />
        <Shortcuts heading={say("inSheet")} of={named(SHEET)} />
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
