import { posix } from "node:path";
import { unescape } from "node:querystring";
import { href } from "../../routing/href.ts";
import { isGroup } from "../../routing/pattern.ts";

/** A relative link to another `.md` file leads to that file's page. Any other stays as it is. */
export function pageUrl(from: string, link: string): string {
  const [, target, rest] = /^(?!\/)([^:?#]+)\.md([?#].*)?$/.exec(link) ?? [];
  if (!target) return link;
  const path = posix.join("/", posix.dirname(from), unescape(target)).replace(/\/index$/, "");
  return href("/[...path]", { path: path.split("/").filter((segment) => !isGroup(segment)) }) + (rest ?? "");
}
