import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { SequenceMatcher } from "../../lib/browser/input/sequences.ts";
import { keyNames, parseClicks, parseKeys } from "../../lib/protocol/input/combinations.ts";

Deno.test("a combination has one form, however it is written", () => {
  assertEquals(parseKeys(" Shift+MOD+ArrowUp  ctrl++ g", true), ["shift+meta+up", "ctrl+plus", "g"]);
  assertEquals(parseClicks("Cmd+RClick click"), ["ctrl+right_click", "click"]);
});

Deno.test("a miswritten combination is named", () => {
  assertThrows(() => parseKeys("ctl+s", false), SyntaxError, 'Cannot listen for "ctl+s": "ctl" is not a modifier');
  assertThrows(() => parseKeys("ctrl+escap", false), SyntaxError, '"escap" is not a key');
  assertThrows(() => parseClicks("tap"), SyntaxError, '"tap" is not a click');
});

Deno.test("any text parses to a form that parses to itself, or is refused", async () => {
  const unit = fc.constantFrom("ctrl", "mod", "+", " ", "a", "İ", "esc", "constructor", "😀", "shift");
  await fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      let steps;
      try {
        steps = parseKeys(text, false);
      } catch (error) {
        return assert(error instanceof SyntaxError);
      }
      assertEquals(parseKeys(steps.join(" "), false), steps);
    }),
    { seed: 5, numRuns: 2000 },
  );
});

Deno.test("a key goes by its place only where its letter is of no use", () => {
  assertEquals(keyNames({ key: "a", code: "KeyQ", altKey: true }), ["alt+a"]);
  assertEquals(keyNames({ key: "ö", code: "Semicolon" }), ["ö"]);
  assertEquals(keyNames({ key: "й", code: "KeyQ" }), ["й", "q"]);
  assert(
    !keyNames({ key: "@", code: "KeyQ", ctrlKey: true, altKey: true }, true).some((name) => name.includes("ctrl")),
  );
});

Deno.test("steps that turn out not to be a sequence still start the next one", () => {
  const matcher = new SequenceMatcher();
  const fired = [];
  for (const text of ["a", "a b x", "b c"]) {
    matcher.listeners.add({
      steps: text.split(" "),
      hear: () => () => fired.push(text),
    });
  }
  assertEquals([..."abcz"].map((key) => matcher.feed([key])), ["waiting", "waiting", "fired", undefined]);
  assertEquals(fired, ["a", "b c"]);
});
