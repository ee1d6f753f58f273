import { instance, type Labels, locale, words } from "@atoll/core";
import { nameOf } from "../../lib/features/translation/tags.ts";
import { locales, setLocale } from "../../lib/features/translation/translate.ts";
import type { VNode } from "../../lib/util/external_types.ts";
import { IconButton } from "../basic/button.tsx";
import { classes } from "../basic/classes.ts";
import { Icon } from "../basic/icon.tsx";
import { dropdown } from "../dropdown/dropdown.ts";
import { Dropdown } from "../dropdown/dropdown_view.tsx";
import "./translation.css.ts";

/** The props of {@link LocalePicker}. */
export interface LocalePickerProps {
  /** `"locale picker"` by default. */
  id?: string;
  /** Replacements for its words. */
  labels?: Labels<"language">;
  /** More classes for its element. */
  class?: string;
}

const LABELS = { language: "Language: {name}" };

/** Offers the app's languages, each by its own name. It works without script. With one language it shows nothing. */
export function LocalePicker({ id = "locale picker", labels, class: extra }: LocalePickerProps): VNode | null {
  if (locales().length < 2) return null;
  const say = words("localePicker", LABELS, labels);
  const menu = dropdown(id);
  const { command } = instance(id, {}, { scope: "page" });
  const current = locale();
  const label = say("language", { name: nameOf(current) });
  function choose(tag: string): unknown {
    menu.close();
    return setLocale(tag);
  }

  return (
    <Dropdown
      of={menu}
      align="end"
      class={classes("at-locale-picker", extra)}
      trigger={(opens) => <IconButton icon="languages" label={label} {...opens} />}
    >
      {locales().map((tag) => (
        <form key={tag} {...command(`choose ${tag}`, () => choose(tag))}>
          <button type="submit" class="at-menu-item" aria-current={tag === current ? "true" : undefined}>
            <span class="at-menu-icon">{tag === current && <Icon name="check" />}</span>
            <span class="at-menu-label" lang={tag}>{nameOf(tag)}</span>
          </button>
        </form>
      ))}
    </Dropdown>
  );
}
