import { assertEquals, assertStringIncludes } from "@std/assert";
import { z } from "zod";
import { parseForm } from "../../../lib/features/forms/mod.ts";

const Order = z.object({
  note: z.string().optional(),
  count: z.int().default(1),
  gift: z.boolean().default(true),
  sizes: z.array(z.literal([1, 2])).default([1]),
  tags: z.array(z.string()).default(["new"]),
  lines: z.array(z.object({ price: z.number() })).optional(),
  address: z.object({ city: z.string(), isHome: z.boolean() }).optional(),
});
const EMPTY = { count: 1, gift: false, sizes: [], tags: [] };

function parse(query: string, schema: z.ZodType = Order) {
  return parseForm(schema, new URLSearchParams(query));
}

Deno.test("an unticked box is false, a list without rows is empty, and empty optional fields are absent", async () => {
  assertEquals(await parse("note=&address.city=&unknown=1&a..b=2"), { value: EMPTY });
});

Deno.test("boxes and repeated names make lists, and the last of a hidden input and its box counts", async () => {
  assertEquals(await parse("sizes=2&sizes=1&tags=a&tags=&tags=b&gift=false&gift=on&note=a%0D%0Ab"), {
    value: { count: 1, gift: true, sizes: [2, 1], tags: ["a", "b"], note: "a\nb" },
  });
});

Deno.test("gaps between indexes close, and an error has the name that was posted", async () => {
  assertEquals(await parse("lines[999999999999].price=2&lines.4.price=1"), {
    value: { ...EMPTY, lines: [{ price: 1 }, { price: 2 }] },
  });
  const { errors } = await parse("lines[70].price=x&lines[3].price=1&sizes=5");
  assertEquals({ ...errors }, { sizes: "Choose one of the options.", "lines[70].price": "Enter a number." });
  assertEquals<unknown>(errors!.constructor, undefined);
});

Deno.test("a union follows its discriminator, which gets the error if it is missing or unknown", async () => {
  const Pay = z.object({
    pay: z.discriminatedUnion("kind", [z.object({ kind: z.literal(1), a: z.int() }), z.object({ kind: z.literal(2) })]),
  });
  assertEquals(await parse("pay.kind=2&pay.a=x", Pay), { value: { pay: { kind: 2 } } });
  assertEquals({ ...(await parse("pay.a=1", Pay)).errors }, { "pay.kind": "This field is required." });
  assertEquals({ ...(await parse("pay.kind=3", Pay)).errors }, { "pay.kind": "Choose one of the options." });
});

Deno.test("a multipart form gives its files, and names with dots, slashes or Chinese", async () => {
  const form = new FormData();
  form.append('["a.b"].名字/c', new File(["Hello"], "a.txt"));
  form.append("none", new File([], ""));
  const Files = z.object({ "a.b": z.object({ "名字/c": z.file() }), none: z.file().optional() });
  const { value } = await parseForm(Files, await new Response(form).formData());
  assertEquals([await value!["a.b"]["名字/c"].text(), Object.keys(value!)], ["Hello", ["a.b"]]);
});

Deno.test("names that reach for a prototype change nothing", async () => {
  assertEquals(await parse("__proto__.polluted=1&constructor.prototype.polluted=1&tags.length=9"), { value: EMPTY });
  await parse("__proto__.polluted=1", z.record(z.string(), z.record(z.string(), z.string())));
  assertEquals("polluted" in {}, false);
});

Deno.test("too many rows or levels are the form's error", async () => {
  assertStringIncludes((await parse("tags=a&".repeat(1001))).errors![""], "takes up to 1000");
  const Chain: z.ZodType = z.object({ next: z.lazy(() => Chain).optional() });
  assertStringIncludes((await parse(`next${".next".repeat(5000)}=1`, Chain)).errors![""], "30 levels");
});
