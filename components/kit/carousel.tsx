import { toChildArray } from "preact";
import { type Labels, words } from "@atoll/core";
import type { ComponentChildren, VNode } from "../../lib/util/external_types.ts";
import { classes } from "../basic/classes.ts";
import "./media.css.ts";

/** The props of {@link Carousel}. */
export interface CarouselProps {
  /** Its name, for those who cannot see it. */
  label: string;
  /** Replacements for its words. */
  labels?: Labels<"previous" | "next" | "slide">;
  /** More classes for its element. */
  class?: string;
  /** A slide each. */
  children?: ComponentChildren;
}

const LABELS = { previous: "Previous slide", next: "Next slide", slide: "{number} of {count}" };

/** Slides to swipe or to step through by arrow keys. A browser without CSS scroll buttons shows a scroll bar. */
export function Carousel({ label, labels, class: extra, children }: CarouselProps): VNode {
  const say = words("carousel", LABELS, labels);
  const slides = toChildArray(children);
  return (
    <div class={classes("at-carousel", extra)}>
      <div
        class="at-carousel-slides"
        role="group"
        aria-label={label}
        tabIndex={0}
        data-previous={say("previous")}
        data-next={say("next")}
      >
        {slides.map((slide, i) => (
          <div
            key={i}
            class="at-carousel-slide"
            role="group"
            aria-label={say("slide", { number: i + 1, count: slides.length })}
          >
            {slide}
          </div>
        ))}
      </div>
    </div>
  );
}
