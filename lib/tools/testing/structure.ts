import { squeeze } from "./accessibility.ts";

/** Whether the pattern's elements are among the descendants of `root`, in order, each with what the pattern gives it. */
export function containsStructure(root: Element, pattern: ParentNode): boolean {
  const candidates = [...root.querySelectorAll("*")];
  let previous: Element | undefined;
  let next = 0;
  for (const wanted of pattern.children) {
    while (next < candidates.length && (previous?.contains(candidates[next]) || !fits(candidates[next], wanted))) {
      next++;
    }
    if (next === candidates.length) return false;
    previous = candidates[next];
  }
  const texts = [...pattern.childNodes].filter((node) => node.nodeType === node.TEXT_NODE);
  return texts.every((node) => squeeze(root.textContent).includes(squeeze(node.textContent!)));
}

function fits(element: Element, wanted: Element): boolean {
  const hasAttributes = [...wanted.attributes].every(({ name, value }) => {
    if (name === "class") return [...wanted.classList].every((token) => element.classList.contains(token));
    return value === "" ? element.hasAttribute(name) : element.getAttribute(name) === value;
  });
  return element.localName === wanted.localName && hasAttributes && containsStructure(element, wanted);
}
