import { assertEquals } from "@std/assert";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import { instance } from "@atoll/core";
import { translation } from "@atoll/core/content";
import { visit } from "@atoll/core/testing";
import { schemaError } from "../../lib/context/complaints.ts";
import { isNumber, losesDigits } from "../../lib/protocol/numbers.ts";

const CASES = [
  ["This field is required.", "", z.string().min(1), type("string>=1"), v.pipe(v.string(), v.nonEmpty())],
  ["This field is required.", undefined, z.string(), type("string"), v.string()],
  ["Enter 3 or more characters.", "a", z.string().min(3), type("string>=3"), v.pipe(v.string(), v.minLength(3))],
  [
    "Give 1 or fewer.",
    [1, 2],
    z.array(z.int()).max(1),
    type("number[]<=1"),
    v.pipe(v.array(v.number()), v.maxLength(1)),
  ],
  ["Enter more than 0.", 0, z.number().positive(), type("number>0"), v.pipe(v.number(), v.gtValue(0))],
  ["Enter 2026 or less.", 2027, z.number().max(2026), type("number<=2026"), v.pipe(v.number(), v.maxValue(2026))],
  ["Enter a whole number.", 1.5, z.int(), type("number.integer"), v.pipe(v.number(), v.integer())],
  ["Enter a number.", "a", z.number(), type("number"), v.number()],
  ["Enter a multiple of 5.", 1, z.number().multipleOf(5), type("number%5"), v.pipe(v.number(), v.multipleOf(5))],
  ["Enter an email address.", "a", z.email(), type("string.email"), v.pipe(v.string(), v.email())],
  [
    "This is not in the right format.",
    "b",
    z.string().regex(/a/),
    z.uuid(),
    type(/a/),
    v.pipe(v.string(), v.regex(/a/)),
  ],
  ["Choose one of the options.", "c", z.enum(["a", "b"]), type("'a'|'b'"), v.picklist(["a", "b"])],
  ["Enter Jan 1, 2020 or later.", new Date(0), z.date().min(new Date("2020-01-01")), type("Date>=d'2020-01-01'")],
  ["Invalid plan.", "", z.string().min(1, "Invalid plan."), type("string>=1").configure({ message: "Invalid plan." })],
  [
    "Too small for us.",
    0,
    z.number().min(1, "Too small for us."),
    v.pipe(v.number(), v.minValue(1, "Too small for us.")),
  ],
];

Deno.test("each library's stock rules get the same plain words, and a schema's own message wins", async () => {
  for (const [message, value, ...schemas] of CASES) {
    assertEquals(await Promise.all(schemas.map((schema) => schemaError(schema, value))), schemas.map(() => message));
  }
});

Deno.test("a binding and a command say them in the visitor's language", async () => {
  await using user = await visit(() => {
    const { bind, command } = instance("x", { code: "abc" });
    return (
      <main>
        <input aria-label="Code" {...bind("code", { schema: z.string().min(3) })} />
        <input aria-label="Mail" {...command("mail", { input: z.email() }, () => {})} />
      </main>
    );
  }, { translation: translation({ default: "fr", locales: ["fr"] }) });
  await user.type("Code", "a");
  await user.type("Mail", "a");
  assertEquals([user.get("alert").text, user.notices[0].text], [
    "Saisissez 3 caractères ou plus.",
    "Saisissez une adresse e-mail.",
  ]);
});

Deno.test("a number is too exact only if its digits would change", () => {
  const texts = [
    "9007199254740993",
    "-9007199254740993.0",
    "9.007199254740993e15",
    "9007199254740992",
    "1e21",
    "0.1234567890123456789",
  ];
  assertEquals(texts.map((text) => isNumber(text) && losesDigits(text)), [true, true, true, false, false, false]);
});
