import type { Attributes } from "../protocol/command.ts";
import { WARNS } from "../protocol/navigation.ts";

/**
 * Attributes for a form, so that the user is asked before they leave it with changes. The browser adds what the server
 * cannot know of: text that is on its way, passwords and files.
 *
 * ```tsx
 * import { instance, warnOnLeave } from "@atoll/core";
 *
 * export default function Note() {
 *   const { state, bind } = instance("note", { text: "" }, { scope: "page", draft: true });
 *   return <form {...warnOnLeave(state.text !== "")}><textarea aria-label="Note" {...bind("text")} /></form>;
 * }
 * ```
 */
export function warnOnLeave(isChanged: boolean): Attributes {
  return { [WARNS]: String(isChanged) };
}
