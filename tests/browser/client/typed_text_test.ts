import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { edited, replaced, typedAt } from "../../../lib/browser/client/typed_text.ts";

// Few letters, so that old and new text look alike.
const text = fc.string({ unit: fc.constantFrom("a", "b"), maxLength: 5 });
const edit = fc.record({ from: fc.nat(9), length: fc.nat(5), inserted: text });

Deno.test("whatever is edited after a submit, emptying the sent text leaves exactly what was typed since", () => {
  const property = fc.property(text, fc.array(edit, { maxLength: 6 }), (sent, edits) => {
    let typed = typedAt(sent, 1);
    // In the model, what is typed later is in capitals.
    let model = sent;
    for (const { from, length, inserted } of edits) {
      const start = Math.min(from, model.length);
      model = model.slice(0, start) + inserted.toUpperCase() + model.slice(start + length);
      typed = edited(typed, model.toLowerCase(), { start, caret: start + inserted.length, inserted }, 2);
    }
    assertEquals(replaced(typed, { time: 1, text: "" }).text, model.replace(/[ab]/g, "").toLowerCase());
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

Deno.test("in a field that tells of no selection, typing over a text that starts alike is still new text", () => {
  const typed = edited(typedAt("12", 1), "1", { inserted: "1" }, 2);
  assertEquals(replaced(typed, { time: 1, text: "" }).text, "1");
});

Deno.test("the server's text stands where the sent text stood, unless the user has deleted all of that", () => {
  const around = { text: "<ok>", times: [2, 1, 1, 2] };
  assertEquals(replaced(around, { time: 1, text: "OK!" }).text, "<OK!>");
  assertEquals(replaced(typedAt("new", 2), { time: 1, text: "OK" }).text, "new");
  assertEquals(replaced(typedAt("new", 2), { time: 1, text: "OK", wasTaken: true }).text, "OKnew");
});
