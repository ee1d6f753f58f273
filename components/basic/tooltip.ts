/** The attributes that give an element a tooltip. Screen readers get it too, unless it only repeats the `name`. */
export function tooltipAttributes(tooltip: string | undefined, name?: string): Record<string, string> {
  if (!tooltip) return {};
  return { "data-tooltip": tooltip, ...tooltip !== name && { "aria-description": tooltip } };
}
