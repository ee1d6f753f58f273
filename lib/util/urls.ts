const URL_ATTRIBUTE = /^(href|src|action|formaction|xlink:?href|data)$/i;
const HTMX_URL_ATTRIBUTE = /^(data-)?hx-(get|post|put|patch|delete|query|action)(:inherited)?$/i;
/** `js:` is htmx's. Of `data:`, only the types pass that are no page and no script. */
const UNSAFE =
  /^[\0- ]*(javascript:|vbscript:|js:|data:(?!(image|audio|video|font)\/|(text\/(plain|csv)|application\/(json|pdf|octet-stream))?[;,]))/i;

/** What stands in the place of an unsafe URL. It leads nowhere. */
export const BLOCKED_URL = "about:invalid";

export function isUrlAttribute(name: string): boolean {
  return URL_ATTRIBUTE.test(name) || HTMX_URL_ATTRIBUTE.test(name);
}

/** Whether this attribute takes a URL, and this value would run as a script or open as a page of its own making. */
export function isUnsafeUrl(name: string, value: unknown): boolean {
  if (!value || !isUrlAttribute(name)) return false;
  // Browsers ignore control characters and spaces before a scheme, and tabs and line breaks inside it.
  return UNSAFE.test(String(value).replace(/[\t\n\r]/g, ""));
}

/** The path and the query, written so that no browser takes their start for a host. */
export function pathOf({ pathname, search }: URL): string {
  return pathname.replace(/^\/+/, "/") + search;
}
