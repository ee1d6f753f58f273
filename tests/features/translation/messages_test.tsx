import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { words } from "@atoll/core";
import { t, withLocale } from "@atoll/core/content";
import { captureErrors } from "../../support/app.ts";
import { site } from "../content/support.ts";
import { translated } from "./support.ts";

const ITEMS = "{count, plural, one {# item} other {# items}}";

async function logged(run) {
  using errors = captureErrors();
  await run();
  return errors.lines.join("\n");
}

Deno.test("nested keys, values and plurals follow the rules of the visitor's language", async () => {
  await using app = await translated({
    en: { cart: { items: ITEMS } },
    pl: { cart: { items: "{count, plural, one {# rzecz} few {# rzeczy} many {# sztuk} other {# części}}" } },
  });
  const counts = () => [1, 3, 5, 1.5].map((count) => t("cart.items", { count })).join("|");
  assertEquals(await app.text("en", counts), "1 item|3 items|5 items|1.5 items");
  assertEquals(await app.text("pl", counts), "1 rzecz|3 rzeczy|5 sztuk|1,5 części");
});

Deno.test("messages and values stay text", async () => {
  await using app = await translated({ en: { hello: "<b>{name}</b>" } });
  assertEquals(await app.text("en", () => <>{t("hello", { name: "<i>{name}" })}</>), "&lt;b>&lt;i>{name}&lt;/b>");
});

Deno.test("a message comes from the region, the language or the default, with its own plural rules", async () => {
  await using app = await translated({
    en: { a: "en", b: "en", items: ITEMS },
    fr: { a: "fr", b: "fr" },
    "fr-CA": { a: "fr-CA" },
  });
  // In French, 0 is singular.
  assertEquals(await app.text("fr-CA", () => [t("a"), t("b"), t("items", { count: 0 })].join()), "fr-CA,fr,0 items");
});

Deno.test("a control says its labels, or the app's message, or the stock French, or its English", async () => {
  await using app = await translated({ fr: { words: { dialog: { ok: "Bien", cancel: "Non" } } } });
  const say = words("dialog", { ok: "OK", cancel: "Cancel", close: "Close", own: "Own" }, { ok: "Label" });
  const all = () => ["ok", "cancel", "close", "own"].map((key) => say(key)).join();
  assertEquals(await app.text("fr", all), "Label,Non,Fermer,Own");
  assertEquals(await app.text("en", all), "Label,Cancel,Close,Own");
});

Deno.test("with French as the default, an English visitor still gets English controls", async () => {
  await using app = await translated({ en: {}, de: {} }, { default: "fr" });
  const close = () => words("dialog", { close: "Close" })("close");
  assertEquals([await app.text("en", close), await app.text("de", close)], ["Close", "Fermer"]);
});

Deno.test("withLocale speaks another language across an await, and only inside", async () => {
  await using app = await translated({ en: { a: "Hello" }, fr: { a: "Bonjour" } });
  const both = async () => `${await withLocale("fr-BE", async () => (await null, t("a")))} ${t("a")}`;
  assertEquals(await app.text("en", both), "Bonjour Hello");
});

Deno.test("a file is read when its first visitor comes, and once", async () => {
  await using app = await translated({ en: {}, fr: { a: "At the start" } });
  await app.text("en", () => "");
  for (const a of ["Before the visit", "After it"]) {
    await app.write("locales/fr.json", JSON.stringify({ a }));
    assertEquals(await app.text("fr", () => t("a")), "Before the visit");
  }
});

Deno.test("a missing message or value, and t() without translation, fail with the cause", async () => {
  await using app = await translated({ en: { items: ITEMS } });
  assertStringIncludes(
    await logged(() => app.text("en", () => t("constructor"))),
    'Cannot translate "constructor" for en: there is no such message. Add it to locales/en.json.',
  );
  assertStringIncludes(
    await logged(() => app.text("en", () => t("items"))),
    'Cannot translate "items" of locales/en.json: it needs a value for {count}.',
  );
  await using plain = await site();
  const Page = () => t("a");
  assertStringIncludes(await plain.failure(<Page />), "Cannot use t(): translation is off.");
});

Deno.test("a bad file or option stops the start, and is named", async () => {
  for (
    const [files, options, message] of [
      [{ en: "{" }, {}, "Cannot read locales/en.json: it is not JSON."],
      [{ en: [] }, {}, "it holds a list"],
      [{ en: { a: { b: 1 } } }, {}, '"a.b" is a number'],
      [{ en: { a: { b: "" }, "a.b": "" } }, {}, '"a.b" is there twice'],
      [{ en: { a: "{n, plural, one {x}}" } }, {}, '"a" is not an ICU message (missing other clause'],
      [{ fr_ca: {} }, {}, 'Write it as "fr-CA"'],
      [{}, { locales: ["fr"] }, 'the default locale "en" is not in locales'],
      [{}, { default: "../x" }, '"../x" is not a language tag'],
    ]
  ) assertStringIncludes((await assertRejects(() => translated(files, options))).message, message);
});
