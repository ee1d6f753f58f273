import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { findMatches, fold, splitAtMarks } from "../../../components/search/search_model.ts";

/** The matching texts, with their marks in brackets. */
function search(texts, query, mode = "subsequence") {
  return findMatches(texts.map((text) => ({ text })), query, mode)
    .map(({ text, ranges }) => splitAtMarks(text, ranges).map((p) => p.isMarked ? `[${p.text}]` : p.text).join(""));
}

Deno.test("case and accents are ignored, and marks land on the original letters", () => {
  for (
    const [text, query, marked] of [
      ["Zürich", "ZUR", "[Zür]ich"],
      ["Zurich", "zür", "[Zur]ich"],
      ["Cafe\u0301 noir", "e n", "Caf[e\u0301 n]oir"],
      ["Große Straße", "strasse", "Große [Straße]"],
      ["İstanbul", "ist", "[İst]anbul"],
      ["Łódź", "lodz", "[Łódź]"],
      ["ΟΔΟΣ", "οδοσ", "[ΟΔΟΣ]"],
      ["ﬁnal", "in", "[ﬁn]al"],
      ["北京烤鸭", "京鸭", "北[京]烤[鸭]"],
      ["a 👩‍👩‍👧 b", "👧", "a [👩‍👩‍👧] b"],
      ["a.*(b", ".*(", "a[.*(]b"],
    ]
  ) assertEquals(search([text, "other"], query), [marked]);
});

Deno.test("closer matches come first, and equals keep their order", () => {
  const texts = ["sale", "see a valve", "slave", "Autosave", "Quick save", "Save as", "Save all", "Save"];
  assertEquals(search(texts, "save", "fuzzy"), [
    "[Save]",
    "[Save] as",
    "[Save] all",
    "Quick [save]",
    "Auto[save]",
    "[s]l[ave]",
    "[s]ee a v[a]l[ve]",
    "[sale]",
  ]);
  assertEquals(search(texts, "  "), texts);
});

Deno.test("only fuzzy matching forgives typos, and none in a short query", () => {
  assertEquals(search(["Montréal"], "montrael"), []);
  assertEquals(search(["Montréal", "Malmö"], "montrael", "fuzzy"), ["[Montréal]"]);
  assertEquals(search(["cat"], "cut", "fuzzy"), []);
});

Deno.test("any choice of a text's characters finds it, and marking loses and splits nothing", async () => {
  const characters = (text) => [...new Intl.Segmenter().segment(text)].map(({ segment }) => segment);
  const cases = fc.oneof(fc.string({ unit: "grapheme" }), fc.string({ unit: fc.constantFrom(..."aAéßΣİ ﬁ한😀") }))
    .chain((text) => fc.tuple(fc.constant(text), fc.subarray(characters(text))));
  await fc.assert(
    fc.property(cases, ([text, chosen]) => {
      const query = chosen.join(" ");
      const [{ ranges }] = findMatches([{ text }], query, "subsequence");
      const parts = splitAtMarks(text, ranges);
      assertEquals(parts.flatMap((part) => characters(part.text)), characters(text));
      const marked = parts.filter((part) => part.isMarked).map((part) => part.text).join("");
      assert([...fold(query).replace(/\s/g, "")].every((letter) => fold(marked).includes(letter)));
    }),
    { seed: 1, numRuns: 500 },
  );
});
