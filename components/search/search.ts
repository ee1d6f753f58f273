import { type Instance, instance } from "@atoll/core";

/** What is typed into a search. It stays in the browser tab, so typing writes nothing to KV. */
export function searchInstance(id: string): Instance<{ query: string }> {
  return instance(id, { query: "" }, { scope: "page" });
}
