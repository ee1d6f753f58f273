/** htmx's extensions, each a built file of its own, by the selector of the elements that need it. */
export const EXTENSIONS: Record<string, string> = {
  "[hx-sse\\:connect],[hx-sse\\:close]": import.meta.resolve("./browser/sse.ts"),
  "[hx-ws\\:connect]": import.meta.resolve("./browser/ws.ts"),
};
