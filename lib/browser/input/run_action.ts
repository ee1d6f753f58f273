import type { IslandAction } from "../../protocol/input/action.ts";
import { partOfItem } from "../../protocol/input/host.ts";

/** `anchor` is an element of the island. The request inherits from the page as if it stood there. */
export async function runAction<Input extends object>(
  action: IslandAction<Input>,
  input: Input,
  anchor: Element,
  report?: boolean,
): Promise<void> {
  if (typeof action === "function") return await action(input, { report });
  if ("activate" in action) {
    const element = document.getElementById(action.activate);
    element?.focus();
    return element?.click();
  }
  if ("click" in action) return partOfItem(document.activeElement!, action.click)?.click();
  const method = ["get", "post", "put", "patch", "delete"].find((verb) => `hx-${verb}` in action);
  if (!method) throw new TypeError(`Cannot make a request of ${JSON.stringify(action)}. Give it hx-get or hx-post.`);
  const source = anchor.appendChild(document.createElement("span"));
  for (const [name, value] of Object.entries(action)) source.setAttribute(name, value);
  // Without the fields that are undefined.
  const values = JSON.parse(JSON.stringify(input));
  const { htmx } = globalThis as unknown as {
    htmx: { ajax(method: string, url: string, options: object): Promise<void> };
  };
  await htmx.ajax(method, action[`hx-${method}`], { source, values }).finally(() => source.remove());
}
