const MAX_CHARS = 2_500;

/** Something that a person could not have done, or did not see. */
export class TestFailure extends Error {
  override name = "TestFailure";

  constructor(message: string, html?: string) {
    super(html ? `${message}\n\n${html}\n` : message);
  }
}

/** The HTML around an element, as much as fits, indented and without Atoll's own attributes. */
export function nearbyHtml(element: Element): string {
  let text = outline(element, "");
  for (let around = element.parentElement; around && around.localName !== "html"; around = around.parentElement) {
    const wider = outline(around, "");
    if (wider.length > MAX_CHARS) break;
    text = wider;
  }
  return text.length > MAX_CHARS ? `${text.slice(0, MAX_CHARS)}…` : text;
}

function outline(element: Element, indent: string): string {
  const attributes = [...element.attributes]
    .filter(({ name }) => !/^(data-at-|class$|style$)/.test(name))
    .map(({ name, value }) => value ? ` ${name}=${JSON.stringify(value)}` : ` ${name}`);
  const tag = `${indent}<${element.localName}${attributes.join("")}>`;
  if (element.children.length === 0 || element.localName === "svg") return tag + element.textContent.trim();
  const lines = [...element.childNodes].map((node) => {
    if (node.nodeType === node.ELEMENT_NODE) return outline(node as Element, `${indent}  `);
    return node.textContent!.trim() && `${indent}  ${node.textContent!.trim()}`;
  });
  return [tag, ...lines.filter(Boolean)].join("\n");
}
