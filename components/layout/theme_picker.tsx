import { useId } from "preact/hooks";
import { words } from "@atoll/core";
import type { VNode } from "../../lib/util/external_types.ts";
import { classes } from "../basic/classes.ts";
import "../kit/kit.css.ts";
import { preference, THEME_LABELS } from "./theme.tsx";

/** The props of {@link ThemePicker}. */
export interface ThemePickerProps {
  /** daisyUI themes that the app's `styles.css` includes; light and dark by default. */
  themes?: readonly string[];
  /** The words `theme` and `system`, and a name for any of the themes. */
  labels?: Readonly<Record<string, string>>;
  /** More classes for its element. */
  class?: string;
}

/** Offers the system's theme and a sample of each other. It sets what `ThemeSwitch` sets, and `theme()` gives. */
export function ThemePicker({ themes = ["light", "dark"], labels, class: extra }: ThemePickerProps): VNode {
  const say = words("theme", THEME_LABELS, labels);
  const { bind } = preference();
  const group = useId();
  const nameOf = (value: string): string =>
    value === "system" || value === "light" || value === "dark" ? say(value) : labels?.[value] ?? value;
  return (
    <div class={classes("at-theme-picker", extra)} role="radiogroup" aria-label={say("theme")}>
      {["system", ...themes].map((value) => (
        <label key={value} class="at-theme-option">
          <span class="at-theme-sample">
            {(value === "system" ? ["light", "dark"] : [value]).map((name) => <span key={name} data-theme={name} />)}
          </span>
          <input
            type="radio"
            name={group}
            class="theme-controller radio radio-xs radio-primary"
            {...bind("name", { value })}
          />
          <span class="at-theme-name">{nameOf(value)}</span>
        </label>
      ))}
    </div>
  );
}
