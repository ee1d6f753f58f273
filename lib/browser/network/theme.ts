import { PATCHED } from "../../protocol/island.ts";
import type { Tone } from "./picture.ts";

type Colour = `base-${100 | 200 | "content"}` | Tone | `${Tone}-content`;

/** The theme at an element, in the notation that vis-network can parse. */
export interface Theme {
  colour(name: Colour): string;
  /** Between the text's colour and the background. */
  line: string;
  font: string;
}

export function readTheme(element: Element): Theme {
  const style = getComputedStyle(element);
  // Themes are written in OKLCH. Painting a pixel is the one way to have the browser convert any colour.
  const pixel = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true })!;
  function paint(name: Colour, alpha = 1): string {
    pixel.globalAlpha = alpha;
    pixel.fillStyle = style.getPropertyValue(`--color-${name}`);
    pixel.fillRect(0, 0, 1, 1);
    return `rgb(${pixel.getImageData(0, 0, 1, 1).data.slice(0, 3).join()})`;
  }
  const known = new Map<Colour, string>();
  paint("base-100");
  return {
    line: paint("base-content", 0.5),
    font: style.fontFamily,
    colour: (name) => known.get(name) ?? known.set(name, paint(name)).get(name)!,
  };
}

/** Calls back whenever the theme may have changed, until `signal` aborts. */
export function watchTheme(callback: () => void, signal: AbortSignal): void {
  const observer = new MutationObserver(callback);
  observer.observe(document.documentElement, { subtree: true, attributeFilter: ["data-theme"] });
  signal.addEventListener("abort", () => observer.disconnect());
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", callback, { signal });
  // daisyUI's theme-controller is a checked input, which the user or a patch may set.
  for (const type of ["change", PATCHED]) document.addEventListener(type, callback, { signal });
}
