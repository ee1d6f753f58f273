/** Joins the class names that are given. */
export function classes(...names: unknown[]): string {
  return names.filter(Boolean).join(" ");
}
