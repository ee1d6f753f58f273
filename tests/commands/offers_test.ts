import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { Offers } from "../../lib/commands/offers.ts";

const DISABLING = [" inert", " disabled", ' aria-disabled="true"'];
const HARMLESS = ["", ' class="a > b"', ' title="disabled inert"', ' aria-disabled="false"'];

const { element } = fc.letrec((tie) => ({
  element: fc.record({
    name: fc.constantFrom("div", "span", "li", "template"),
    attribute: fc.constantFrom(...DISABLING, ...HARMLESS, ...HARMLESS),
    hasCommand: fc.boolean(),
    children: fc.oneof({ maxDepth: 4 }, fc.constant([]), fc.array(tie("element"), { maxLength: 4 })),
  }),
}));

Deno.test("in any tree of elements, a command is offered exactly if nothing around it disables it", () => {
  fc.assert(
    fc.property(fc.array(element, { maxLength: 4 }), (roots) => {
      const expected = [];
      function write({ name, attribute, hasCommand, children }, isDisabled) {
        isDisabled ||= name === "template" || DISABLING.includes(attribute);
        const command = hasCommand ? ` data-at-command="x/${expected.push(!isDisabled) - 1}"` : "";
        return `<${name}${attribute}${command}>${children.map((child) => write(child, isDisabled)).join("")}</${name}>`;
      }
      const offers = new Offers(roots.map((root) => write(root, false)).join(""));
      assertEquals(expected.map((_, i) => !!offers.command(`x/${i}`)), expected);
    }),
    { seed: 9, numRuns: 300 },
  );
});
