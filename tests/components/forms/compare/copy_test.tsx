import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { z } from "zod";
import { Access } from "../../../../components/forms/access.ts";
import { Copier } from "../../../../components/forms/compare/copy.ts";
import { differences } from "../../../../lib/features/forms/compare.ts";
import { cases } from "../../../features/forms/generated.ts";
import { Form } from "../../../features/forms/support.ts";
import { compare, JAM, OIL, TEA } from "./support.tsx";

const OSLO = { city: "Oslo", zip: "9" };
const ROME = { city: "Rome", zip: "1" };
const CARD = { kind: "card", holder: "A", number: "1" };
const BANK = { kind: "bank", holder: "B", iban: "NO" };

for (
  const [what, label, mine, theirs, expected = theirs] of [
    ["one field", "Title", { address: OSLO }, { title: "New", address: ROME }, { title: "New", address: OSLO }],
    ["a nested object", "Address", { address: OSLO }, { address: ROME }],
    ["an absent object", "Address", { address: OSLO }, {}],
    ["a field inside an object", "City", { address: OSLO }, { address: ROME }, { address: { ...OSLO, city: "Rome" } }],
    ["a field into an absent object", "City", {}, { address: ROME }, { address: { city: "Rome", zip: "0" } }],
    ["a longer list", "Lines", { lines: [OIL] }, { lines: [TEA, JAM, OIL] }],
    ["a shorter list", "Lines", { lines: [TEA, JAM, OIL] }, { lines: [OIL] }],
    ["one item", "Line 2", { lines: [OIL, OIL] }, { lines: [TEA, JAM] }, { lines: [OIL, JAM] }],
    ["an item past the end", "Line 3", { lines: [JAM] }, { lines: [TEA, JAM, OIL] }, { lines: [JAM, OIL] }],
    ["a record's entry", "Prices 2", { prices: { c: 3 } }, { prices: { a: 1, b: 2 } }, { prices: { c: 3, b: 2 } }],
    ["a record", "Prices", { prices: { c: 3, b: 0 } }, { prices: { a: 1, b: 2 } }],
    ["another variant", "Pay", { pay: CARD }, { pay: BANK }],
    ["a field that two variants share", "Holder", { pay: CARD }, { pay: BANK }, { pay: { ...CARD, holder: "B" } }],
  ]
) {
  Deno.test(`copying ${what} changes that and nothing else`, async () => {
    await using user = await compare(mine, theirs);
    await user.click(`Copy ${label} to Mine`);
    assertEquals(await user.submit(), { title: "T", ...expected });
    assertEquals(await user.submit("Theirs"), { title: "T", ...theirs });
  });
}

Deno.test("copying any value of any schema over any other leaves no difference", async () => {
  const copyable = cases("values").filter(({ text }) => !/password|file/.test(text));
  const property = fc.property(copyable, fc.jsonValue({ maxDepth: 2 }), ({ schemas: [schema], value }, json) => {
    const [source, target] = [new Form(schema, value), new Form(schema, json)];
    new Copier(new Access(source.root, {}), new Access(target.root, {})).copy(source.root, target.root);
    assertEquals(target.value, source.value);
    assertEquals(differences(source.root, target.root), new Set());
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

Deno.test("only the allowed directions have buttons", async () => {
  const schema = z.object({ title: z.string() });
  for (
    const [options, sides] of [
      [{}, ["Mine", "Theirs"]],
      [{ copy: "right" }, ["Theirs"]],
      [{ copy: "none" }, []],
      [{ right: { disabled: true } }, ["Mine"]],
      [{ left: { hidden: ["title"] } }, []],
    ]
  ) {
    await using user = await compare({}, {}, { schema, ...options });
    assertEquals(user.copies(), sides.map((side) => `Copy Title to ${side}`));
  }
});

Deno.test("what was typed is copied to the right, and the two stay apart afterwards", async () => {
  await using user = await compare({ lines: [TEA] }, {});
  await user.type(user.field("left", "Name")[0], "Typed");
  await user.click("Copy Lines to Theirs");
  await user.type(user.field("left", "Name")[0], "Later");
  assertEquals((await user.submit("Theirs")).lines, [{ name: "Typed", count: 2 }]);
});

Deno.test("copying a parent passes over disabled and hidden fields, and does not reveal the source's", async () => {
  const left = { disabled: ["address.zip"], hidden: ["lines[*].count"] };
  const theirs = { address: ROME, lines: [JAM, OIL], pay: { ...CARD, holder: "B", number: "secret" } };
  await using user = await compare({ address: OSLO, lines: [TEA], pay: CARD }, theirs, {
    left,
    right: { hidden: ["pay.number"] },
  });
  assertEquals(user.copies().filter((name) => /(Zip|Count|Number) to Mine/.test(name)), []);
  for (const label of ["Address", "Lines", "Pay"]) await user.click(`Copy ${label} to Mine`);
  assertEquals(user.field("left", "Zip")[0].value, "9");
  assertEquals(await user.submit(), {
    title: "T",
    address: { city: "Rome", zip: "9" },
    lines: [{ name: "Jam", count: 2 }, { name: "Oil", count: 1 }],
    pay: { ...CARD, holder: "B" },
  });
});

Deno.test("a shorter list does not delete a disabled item, and a disabled list takes no new one", async () => {
  await using user = await compare({ lines: [TEA, JAM, OIL] }, { lines: [] }, {
    left: { disabled: ["lines[1]"] },
    right: { disabled: ["lines"] },
  });
  assertEquals(user.copies().filter((name) => name.includes("Line")), ["Copy Lines to Mine"]);
  await user.click("Copy Lines to Mine");
  assertEquals((await user.submit()).lines, [JAM]);
});

Deno.test("a field of another variant cannot be copied alone", async () => {
  await using user = await compare({ pay: CARD }, { pay: BANK });
  assertEquals(user.copies().filter((name) => /Iban|Number/.test(name)), []);
});

Deno.test("a copy's command goes with its two items, and not with their position", async () => {
  await using user = await compare({ lines: [TEA, JAM] }, { lines: [OIL, TEA] }, { right: { disabled: true } });
  const command = (n) => user.find(`Copy Line ${n} to Mine`).attribute("formaction").split("+")[0];
  const before = [command(1), command(2)];
  await user.click("Move Line 1 down");
  assertEquals(new Set([...before, command(1), command(2)]).size, 4);
  await user.click("Copy Line 1 to Mine");
  assertEquals((await user.submit()).lines, [OIL, TEA]);
});

Deno.test("a copied mistake shows at once, and a copied correction takes it away", async () => {
  await using user = await compare({ lines: [TEA] }, { lines: [{ name: "", count: 1 }] });
  const invalid = () => user.field("left", "Name")[0].attribute("aria-invalid");
  await user.click("Copy Lines to Mine");
  assertEquals(invalid(), "true");
  await user.type(user.field("right", "Name")[0], "Jam");
  await user.click("Copy Line 1 to Mine");
  assertEquals(invalid() ?? "false", "false");
});

Deno.test("a form that is one list is copied whole", async () => {
  await using user = await compare(["a"], ["b", "c"], { schema: z.array(z.string()) });
  await user.click("Copy Items to Mine");
  assertEquals(await user.submit(), ["b", "c"]);
});

Deno.test("passwords are neither compared nor copied", async () => {
  const schema = z.object({ login: z.object({ name: z.string(), word: z.string().meta({ format: "password" }) }) });
  await using user = await compare({ login: { name: "a", word: "x" } }, { login: { name: "b", word: "y" } }, {
    schema,
  });
  await user.click("Copy Login to Mine");
  user.assertText("Differences: 0");
  assertEquals(await user.submit(), { login: { name: "b", word: "x" } });
});
