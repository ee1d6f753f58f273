import { assert, assertEquals, assertNotMatch } from "@std/assert";
import { type } from "arktype";
import { z } from "zod";
import { refuse } from "@atoll/core";
import { HOSTILE_TEXTS } from "../../support/texts.ts";
import { description, field, visitForm } from "./support.tsx";

const password = () => z.string().meta({ format: "password" });

Deno.test("every kind of field is filled in, and the handler gets typed values", async () => {
  await using user = await visitForm(
    z.object({
      firstName: z.string().min(2).max(9).describe("As on your card."),
      story: z.string().meta({ format: "textarea" }),
      "a.b/文": z.email().meta({ title: "Email" }),
      count: z.int().min(1).max(5),
      price: z.number(),
      news: z.boolean().default(true),
      day: z.iso.date(),
      at: z.date(),
      size: z.literal([1, 2]),
      color: z.enum(["red", "blue"]).optional(),
      tags: z.array(z.enum(["x", "y"])).default(["x"]),
      nick: z.string().optional(),
      age: z.int().nullable(),
    }),
    { initial: { color: "red", nick: "n", age: 3, gone: 1 } },
  );
  const attributes = (name, ...names) => names.map((one) => user.find(field(name)).attribute(one));
  assertEquals(attributes("First name", "required", "minlength", "maxlength"), ["", "2", "9"]);
  assertEquals(attributes("Count", "type", "min", "max"), ["number", "1", "5"]);
  assertEquals(description(user, field("First name")), ["As on your card."]);
  const typed = {
    "First name": "Al",
    Story: "a\nb",
    Email: "a@example.com",
    Count: "2",
    Price: "1.5",
    Day: "2030-01-01",
    At: "2030-01-01T00:30",
    Nick: "",
    Age: "",
  };
  for (const [name, text] of Object.entries(typed)) await user.type(field(name), text);
  await user.tick(field("News"), false);
  await user.tick(field("x"), false);
  await user.choose(field("Size"), "2");
  await user.choose(field("Color"), "None");
  assertEquals(await user.submit(), {
    firstName: "Al",
    story: "a\nb",
    "a.b/文": "a@example.com",
    count: 2,
    price: 1.5,
    news: false,
    day: "2030-01-01",
    at: new Date("2030-01-01T00:30Z"),
    size: 2,
    tags: [],
    age: null,
  });
});

Deno.test("an ArkType schema makes a form too, and two tabs keep their own drafts", async () => {
  await using user = await visitForm(type({ name: "string > 0", "count?": "number.integer" }));
  const other = await user.newTab();
  await user.type(field("Name"), "One");
  await other.type(field("Name"), "Two");
  await other.click("Submit");
  await user.submit();
  assertEquals(user.submitted, [{ name: "Two" }, { name: "One" }]);
});

Deno.test("a union keeps what was typed for each variant, and an optional section is switched on", async () => {
  await using user = await visitForm(z.object({
    pay: z.discriminatedUnion("by", [
      z.object({ by: z.literal("card"), number: z.string() }),
      z.object({ by: z.literal("bank"), iban: z.string() }),
    ]),
    gift: z.object({ to: z.string() }).optional(),
  }));
  await user.type(field("Number"), "42");
  await user.choose(field("By"), "bank");
  await user.type(field("Iban"), "XX");
  await user.choose(field("By"), "card");
  await user.tick(field("Include Gift"));
  await user.type(field("To"), "B");
  assertEquals(await user.submit(), { pay: { by: "card", number: "42" }, gift: { to: "B" } });
});

Deno.test("errors show for touched fields, then for all, with the focus on the first in its reopened section", async () => {
  await using user = await visitForm(
    z.object({ home: z.object({ city: z.string().min(1) }), email: z.email("No address.") }),
  );
  await user.type(field("Email"), "x");
  assertEquals([description(user, field("City")), description(user, field("Email"))], [[], ["No address."]]);
  await user.click({ selector: "summary" });
  assertEquals(await user.submit(), undefined);
  assertEquals([user.focused.name, user.focused.attribute("aria-invalid")], ["City", "true"]);
  assertEquals(description(user, field("City")), ["This field is required."]);
  await user.type(field("City"), "Here");
  assertEquals(user.getAll("alert").map(({ text }) => text), ["No address."]);
});

Deno.test("cross-field and async rules, and the handler's own errors, show like any other", async () => {
  const schema = z.object({
    from: z.int(),
    to: z.int(),
    name: z.string().refine((name) => Promise.resolve(name !== "root"), "Reserved."),
  })
    .refine(({ from, to }) => from < to, { path: ["to"], message: "Too early." })
    .refine(({ to }) => to < 100, "Too long in all.");
  const onSubmit = ({ name }, form) => name === "taken" ? form.setError("name", "Taken.") : refuse("Closed today.");
  await using user = await visitForm(schema, { initial: { from: 2, to: 100 }, onSubmit });
  await user.submit();
  assertEquals(user.focused.text, "Too long in all.");
  await user.type(field("To"), "1");
  await user.type(field("Name"), "root");
  assertEquals(user.getAll("alert").map(({ text }) => text), ["Too early.", "Reserved."]);
  await user.type(field("Name"), "taken");
  await user.type(field("To"), "3");
  await user.submit();
  await user.type(field("To"), "4");
  assertEquals(description(user, field("Name")), ["Taken."]);
  await user.type(field("Name"), "free");
  assertEquals(user.getAll("alert"), []);
  await user.submit();
  assertEquals([user.notices[0].text, user.find(field("Name")).value], ["Closed today.", "free"]);
});

Deno.test("a password and a file outlast a list button and a failed submit, and reach only the handler", async () => {
  const schema = z.object({
    secret: password().refine((text) => text !== "bad-word", { error: ({ input }) => `Not "${input}".` }),
    file: z.file(),
    tags: z.array(z.string().min(1)),
  });
  await using user = await visitForm(schema);
  await user.type(field("Secret"), "bad-word");
  await user.upload(field("File"), new File(["hi"], "a.txt"));
  await user.click("Add to Tags");
  await user.submit();
  await user.type(field("Tags 1"), "t");
  assertEquals([description(user, field("Secret")), user.find(field("Secret")).value], [["Not …."], "bad-word"]);
  assertNotMatch(user.html, /bad-word/);
  await user.type(field("Secret"), "good");
  const { secret, file } = await user.submit();
  assertEquals([secret, await file.text(), user.find(field("Secret")).value], ["good", "hi", ""]);
});

Deno.test("an initial password is never shown, and stays with its item if the input is left empty", async () => {
  const initial = { keys: [{ name: "a", secret: "first-secret" }, { name: "b", secret: "second-secret" }] };
  await using user = await visitForm(z.object({ keys: z.array(z.object({ name: z.string(), secret: password() })) }), {
    initial,
  });
  await user.click("Move Keys 1 down");
  assertNotMatch(user.html, /-secret/);
  assertEquals(await user.submit(), { keys: initial.keys.toReversed() });
});

Deno.test("any text stays text, as a name, an option, a key and a value", async () => {
  const initial = {
    ...Object.fromEntries(HOSTILE_TEXTS.map((text) => [text, [{ text }]])),
    map: Object.fromEntries(HOSTILE_TEXTS.map((text) => [text, text])),
  };
  const list = z.array(z.object({ text: z.string() }));
  await using user = await visitForm(
    z.object({
      ...Object.fromEntries(HOSTILE_TEXTS.map((text) => [text, list])),
      map: z.record(z.string(), z.enum(HOSTILE_TEXTS)),
    }),
    { initial },
  );
  assertEquals(user.findAll({ selector: "b" }), []);
  assert(user.text.includes(HOSTILE_TEXTS[0]));
  for (const [i, text] of HOSTILE_TEXTS.entries()) await user.type(user.findAll(field("Text"))[i], text);
  assertEquals(await user.submit(), initial);
});
