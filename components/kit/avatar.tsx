import type { VNode } from "../../lib/util/external_types.ts";
import { classes } from "../basic/classes.ts";
import "./kit.css.ts";

/** The props of {@link Avatar}. */
export interface AvatarProps {
  /** Whom it stands for. */
  name: string;
  /** The picture. Without one, the name's initials are shown. */
  src?: string;
  /** `"medium"` by default. */
  size?: "small" | "medium" | "large";
  /** More classes for its element. */
  class?: string;
}

const letters = new Intl.Segmenter();

/** A round picture that stands for a person or a team. */
export function Avatar({ name, src, size = "medium", class: extra }: AvatarProps): VNode {
  return (
    <span class={classes("at-avatar avatar", extra)} role="img" aria-label={name.trim() || "?"} data-size={size}>
      {src ? <img src={src} alt="" loading="lazy" /> : initials(name)}
    </span>
  );
}

function initials(name: string): string {
  const [first, ...others] = name.trim().split(/\s+/);
  return [first, others.at(-1) ?? ""].map((word) => letters.segment(word).containing(0)?.segment).join("") || "?";
}
