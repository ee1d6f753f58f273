import { assertEquals } from "@std/assert";
import french from "../../../lib/features/translation/french/mod.ts";
import { compile } from "../../../lib/features/translation/messages.ts";
import { stockWords } from "./stock_words.ts";

const english = await stockWords();
const messages = await compile(french, "lib/features/translation/french", "fr");
const placeholders = (text) => [...new Set(text.match(/\{\w+\}/g))].sort();

Deno.test("every stock word has its French in lib/features/translation/french", () => {
  assertEquals(english.filter(({ key }) => !messages.has(key)), []);
});

Deno.test("no French is left over from a word that has gone", () => {
  assertEquals([...new Set(messages.keys()).difference(new Set(english.map(({ key }) => key)))], []);
});

Deno.test("the French, once formatted, shows the same values as the English", () => {
  for (const { key, text } of english.filter(({ key }) => messages.has(key))) {
    const marks = Object.fromEntries(placeholders(text).map((mark) => [mark.slice(1, -1), mark]));
    assertEquals([key, placeholders(messages.get(key).format.format({ n: 2, ...marks }))], [key, placeholders(text)]);
    // In ICU a straight apostrophe before a brace would quote it.
    assertEquals([key, messages.get(key).text.includes("'")], [key, false]);
  }
});

Deno.test("a key means one text, however many files say it", () => {
  const texts = new Map(english.map(({ key, text }) => [key, text]));
  assertEquals(english.filter(({ key, text }) => texts.get(key) !== text), []);
});
