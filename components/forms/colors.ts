const THEME_COLOR = /^(primary|secondary|accent|neutral|info|success|warning|error)$/;
/** It has no room for a semicolon, a quote, an escape or a second function. */
const CSS_COLOR =
  /^(#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|[a-z]+|var\(--[\w-]+\)|(rgba?|hsla?|hwb|(ok)?l(ab|ch))\([\w .,%/+-]+\))$/i;

export function isColor(color: string): boolean {
  return CSS_COLOR.test(color);
}

/** A theme colour's name or a CSS colour, as a value that is safe in a `style`. */
export function cssColor(color: string): string {
  if (isColor(color)) return THEME_COLOR.test(color) ? `var(--color-${color})` : color;
  throw new TypeError(
    `Cannot use the colour ${JSON.stringify(color)}. Give a name, a hex colour, or a function such as rgb(0 90 200).`,
  );
}
