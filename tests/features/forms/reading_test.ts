import { assertEquals } from "@std/assert";
import { type } from "arktype";
import { z } from "zod";
import { chooseVariant } from "../../../lib/features/forms/edit.ts";
import { withDefaults } from "../../../lib/features/forms/mod.ts";
import { Form } from "./support.ts";

const REQUIRED = "This field is required.";

function retyped(schema: z.ZodType, original: unknown, input: string | boolean | string[]): unknown {
  return (new Form(z.object({ a: schema }), { a: original }).enter({ a: input }).value as { a?: unknown }).a;
}

Deno.test("an emptied field is absent, null or empty as its schema allows, and never its default", () => {
  assertEquals(retyped(z.string().optional(), "x", ""), undefined);
  assertEquals(retyped(z.string().nullish(), "x", ""), undefined);
  assertEquals(retyped(z.string().nullable(), "x", ""), null);
  assertEquals(retyped(z.string().default("d"), "x", ""), "");
  assertEquals(retyped(z.int().nullable().default(3), 1, " "), null);
  assertEquals(retyped(z.boolean().default(true), undefined, false), false);
  assertEquals(retyped(z.array(z.enum(["a", "b"])).default(["a"]), undefined, []), []);
  assertEquals(retyped(z.literal([1, 2]).optional(), 1, ""), undefined);
  assertEquals(retyped(z.literal([1, 2]).optional(), 1, "2"), 2);
});

Deno.test("an input shows only what a browser would post back unchanged", () => {
  const Odd = z.object({ line: z.string(), long: z.string().max(999), url: z.url(), at: z.iso.datetime() });
  const form = new Form(Odd, { line: "a\r\nb", long: "a\r\nb\r", url: " x:y ", at: "2024-01-01T10:00:00.000Z" });
  assertEquals(["line", "long", "url", "at"].map((path) => form.input(path)), [
    "a b",
    "a\nb\n",
    "x:y",
    "2024-01-01T10:00",
  ]);
});

Deno.test("an edited time keeps its offset and gets the precision that the schema wants", () => {
  const typed = "2024-03-31T02:30";
  assertEquals(retyped(z.iso.datetime({ offset: true }), "2020-01-01T00:00:00+05:45", typed), `${typed}:00+05:45`);
  assertEquals(retyped(z.iso.datetime(), undefined, typed), `${typed}:00Z`);
  assertEquals(retyped(z.iso.datetime({ precision: 3 }), undefined, typed), `${typed}:00.000Z`);
  assertEquals(retyped(z.iso.datetime({ local: true }), undefined, typed), typed);
  assertEquals(retyped(z.iso.datetime({ local: true }), "2020-01-01T00:00:00Z", typed), `${typed}:00Z`);
  assertEquals(retyped(z.iso.datetime({ local: true }), "2020-01-01T00:00Z", typed), `${typed}:00Z`);
  assertEquals(retyped(z.iso.time({ precision: 0 }), undefined, "08:15"), "08:15:00");
  assertEquals(retyped(z.date(), undefined, typed), new Date(Date.UTC(2024, 2, 31, 2, 30)));
});

Deno.test("unreadable and missing values get plain words, in the order of the page", async () => {
  const form = new Form(z.object({
    name: z.string().min(1),
    own: z.string().min(1, "Tell us your name."),
    count: z.int().optional(),
    price: z.number(),
    day: z.iso.date(),
    size: z.enum(["S", "L"]),
    terms: z.literal(true),
  })).enter({ count: "1.5", price: "0x10", day: "2023-02-29" });
  assertEquals(Object.entries(await form.errors({ messages: { number: "Zahl?" } })), [
    ["name", REQUIRED],
    ["own", "Tell us your name."],
    ["count", "Enter a whole number."],
    ["price", "Zahl?"],
    ["day", "Enter a valid date or time."],
    ["size", REQUIRED],
    ["terms", REQUIRED],
  ]);
});

Deno.test("ArkType's messages stand at their fields without repeating the path", async () => {
  const Order = type({ lines: type({ "a.b": "number > 3", name: "string > 0", count: "number" }).array() });
  assertEquals(await new Form(Order, { lines: [{ "a.b": 1 }] }).errors(), {
    'lines[0]["a.b"]': "Enter more than 3.",
    "lines[0].count": REQUIRED,
    "lines[0].name": REQUIRED,
  });
});

Deno.test("cross-field and async rules land on their field, or on the nearest one that is shown", async () => {
  const Account = z.object({ login: z.object({ name: z.string(), secret: z.string().min(3, "Too short.") }) })
    .refine(() => Promise.resolve(false), { path: ["login", "name", "nowhere"], error: "Taken." })
    .refine(() => false, "Closed today.");
  assertEquals(await new Form(Account).errors({ isShown: ({ name }) => name !== "login.secret" }), {
    "": "Closed today.",
    "login": "Secret: Too short.",
    "login.name": "Taken.",
  });
});

Deno.test("a union's issues stand at the chosen variant's fields", async () => {
  const variants = [
    z.object({ kind: z.literal("card"), number: z.int() }),
    z.object({ kind: z.literal("bank"), iban: z.string(), branch: z.int() }),
  ] as const;
  const ark = type({ kind: "'card'", number: "number" }).or({ kind: "'bank'", iban: "string", branch: "number" });
  const plain = z.object({ pay: z.union(variants) });
  for (const schema of [z.object({ pay: z.discriminatedUnion("kind", variants) }), plain, type({ pay: ark })]) {
    const form = new Form(schema);
    chooseVariant(form.at("pay"), "bank");
    assertEquals(await form.errors(), { "pay.branch": REQUIRED });
    chooseVariant(form.at("pay"), "");
    assertEquals(await form.errors(), { pay: REQUIRED });
  }
});

Deno.test("a record's empty, repeated and refused keys are errors at the key", async () => {
  const Prices = z.record(z.string().max(3, "Too long."), z.int());
  const form = new Form(Prices, { a: 1, b: 2, c: 3, d: 4, e: 5 });
  for (const [name, input] of Object.entries({ b: "a", c: "", d: "long" })) {
    form.at(name).item!.key!.draft.input = input;
  }
  assertEquals(await form.enter({ e: "" }).errors(), {
    "[1]": "This name is used twice.",
    "[2]": REQUIRED,
    "[3]": "Too long.",
    "e": REQUIRED,
  });
});

Deno.test("names of Object.prototype are names like any other", () => {
  const value = JSON.parse('{"__proto__":{"polluted":"yes"},"constructor":{"toString":"x"}}');
  assertEquals(withDefaults(z.record(z.string(), z.record(z.string(), z.string())), value), value);
  assertEquals(withDefaults(z.object({ toString: z.string() }), {}), { toString: "" });
  assertEquals("polluted" in {}, false);
});

Deno.test("a file in the value comes back as the same file", () => {
  const files = [new File(["a"], "a.txt"), new File(["b"], "a.txt")];
  assertEquals(withDefaults(z.array(z.file()), files).map((file) => files.indexOf(file as File)), [0, 1]);
});
