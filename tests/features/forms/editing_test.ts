import { assert, assertEquals, assertThrows } from "@std/assert";
import { z } from "zod";
import { copyAt, differences, isEqualAt, withLocked } from "../../../lib/features/forms/compare.ts";
import { LimitError, MAX_DEPTH, MAX_ITEMS } from "../../../lib/features/forms/draft.ts";
import { addItem, canAdd, chooseVariant, moveItem, removeItem, setPresent } from "../../../lib/features/forms/edit.ts";
import { parsePath } from "../../../lib/features/forms/path.ts";
import { placesIn } from "../../../lib/features/forms/place.ts";
import { summaryOf } from "../../../lib/features/forms/summary.ts";
import type { ListPlace, ObjectPlace, Place } from "../../../lib/features/forms/types.ts";
import { valueOf } from "../../../lib/features/forms/value.ts";
import { encode } from "../../../lib/protocol/data.ts";
import { Form } from "./support.ts";

const Line = z.object({ name: z.string(), count: z.int().default(1) });
const Order = z.object({
  lines: z.array(Line).max(3).optional(),
  address: z.object({ city: z.string(), zip: z.string().default("0") }).nullish(),
  prices: z.record(z.string(), z.number()).optional(),
  pay: z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("card"), number: z.string() }),
    z.object({ kind: z.literal("bank"), iban: z.string() }),
  ]).optional(),
});
const [TEA, JAM, OIL] = [{ name: "Tea", count: 2 }, { name: "Jam", count: 3 }, { name: "Oil", count: 4 }];

function ids(form: Form): number[] {
  return form.at<ListPlace>("lines").draft.items.map(({ id }) => id);
}

function copy(from: unknown, to: unknown, path: string): Form {
  const target = new Form(Order, to);
  copyAt(new Form(Order, from).root, target.root, parsePath(path));
  return target;
}

Deno.test("adding, moving and removing items keeps what was typed, and never uses an id again", () => {
  const form = new Form(Order, { lines: [TEA, JAM] }).enter({ "lines[1].count": "3 or 4" });
  const list = form.at<ListPlace>("lines");
  const { id } = form.at("lines[1].count");
  moveItem(list, 1, -1);
  moveItem(list, 1, -1);
  removeItem(list, addItem(list));
  addItem(list);
  assertEquals([ids(form), canAdd(list)], [[1, 0, 3], false]);
  assertEquals([form.input("lines[0].count"), form.at("lines[0].count").id], ["3 or 4", id]);
  assertEquals(form.value, { lines: [{ name: "Jam" }, TEA, { name: "", count: 1 }] });
  for (const id of ids(form)) removeItem(list, id);
  assertEquals(form.value, { lines: [] });
});

Deno.test("a group that is switched off, and a variant that is left, keep what was typed", () => {
  const form = new Form(Order, { address: null, pay: { number: "42" } });
  const address = form.at<ObjectPlace>("address");
  setPresent(address, true);
  form.enter({ "address.city": "Oslo" });
  setPresent(address, false);
  chooseVariant(form.at("pay"), "bank");
  assertEquals(form.value, { address: null, pay: { kind: "bank", iban: "" } });
  setPresent(address, true);
  chooseVariant(form.at("pay"), "card");
  assertEquals(form.value, { address: { city: "Oslo", zip: "0" }, pay: { kind: "card", number: "42" } });
});

Deno.test("every place has a name and an id of its own, and its steps lead to its draft", () => {
  const form = new Form(Order, { lines: [TEA], prices: { 0: 1, 1: 2, a: 3 }, pay: { kind: "bank" } });
  form.at("prices.a").item!.key!.draft.input = "0";
  const places = placesIn(form.root);
  for (const key of ["name", "id"] as const) assertEquals(new Set(places.map((p) => p[key])).size, places.length);
  for (const { steps, draft } of places) {
    assert(steps.reduce((holder, step) => Reflect.get(holder, step), form.root.draft) === draft);
  }
  assertEquals(form.at('prices["1"]').item!.index, 1);
});

Deno.test("a summary follows the first values, and leaves out secrets", () => {
  const form = new Form(z.object({
    id: z.string().meta({ hidden: true }),
    secret: z.string().meta({ format: "password" }),
    name: z.string(),
    isGift: z.boolean(),
    sizes: z.array(z.enum(["S", "L"])),
    more: z.string(),
  }));
  assertEquals(summaryOf(form.root), "");
  form.enter({ id: "7", secret: "x", name: " Green\ttea", isGift: true, sizes: ["L", "S"], more: "m" });
  assertEquals(summaryOf(form.root), "Green tea · Is gift · S, L");
  assertEquals(summaryOf(form.enter({ name: "🎉".repeat(500) }).root), `${"🎉".repeat(79)}…`);
});

Deno.test("copying a field makes its missing parents, and touches nothing else", () => {
  const from = { address: { city: "Oslo", zip: "9" }, pay: { kind: "bank", iban: "NO" }, prices: { a: 1, b: 2 } };
  assertEquals(copy(from, {}, "address.city").value, { address: { city: "Oslo", zip: "0" } });
  assertEquals(copy(from, { pay: { kind: "card" } }, "pay.iban").value, { pay: from.pay });
  assertEquals(copy(from, { prices: { c: 3 } }, "prices.b").value, { prices: { c: 3, b: 2 } });
  assertEquals(copy({ address: null }, { address: from.address }, "address").value, { address: null });
  assertEquals(copy({}, { lines: [TEA] }, "lines[0].name").value, { lines: [TEA] });
});

Deno.test("a copied list's length follows, and a copied item replaces its counterpart or is appended", () => {
  const from = { lines: [TEA, JAM, OIL] };
  const longer = copy(from, { lines: [OIL] }, "lines");
  assertEquals([longer.value, ids(longer)], [from, [0, 1, 2]]);
  assertEquals(copy({ lines: [] }, from, "lines").value, { lines: [] });
  assertEquals(copy(from, { lines: [OIL, OIL] }, "lines[1]").value, { lines: [OIL, JAM] });
  assertEquals(copy(from, {}, "lines[2]").value, { lines: [OIL] });

  removeItem(longer.at("lines"), 2);
  const source = new Form(Order, from);
  copyAt(source.root, longer.root, ["lines"]);
  source.enter({ "lines[0].name": "Changed" });
  assertEquals([longer.value, ids(longer)], [from, [0, 1, 3]]);
});

Deno.test("differences are by value, and reach up to the root", () => {
  const a = new Form(Order, { lines: [TEA, JAM], address: { city: "Oslo" } }).enter({ "lines[0].count": "2.0" });
  const b = new Form(Order, { lines: [TEA], address: { city: "Rome" } });
  const lines = ["lines", "lines[1]", "lines[1].name", "lines[1].count"];
  assertEquals(differences(a.root, b.root), new Set(["", ...lines, "address", "address.city"]));
  assertEquals(differences(a.root, b.root, ({ name }) => name !== "address.city"), new Set(["", ...lines]));
  assert(isEqualAt(a.root, b.root, ["lines", 0]) && !isEqualAt(a.root, b.root, ["address"]));
});

Deno.test("a locked field keeps its own item's initial value, or its default in a new item", () => {
  const initial = { lines: [TEA, JAM], address: { city: "Oslo", zip: "9" } };
  const form = new Form(Order, initial);
  moveItem(form.at("lines"), 0, 1);
  addItem(form.at("lines"));
  form.enter({ "lines[0].count": "9", "lines[2].count": "9", "lines[2].name": "Oil", "address.city": "Rome" });
  const isLocked = ({ path }: Place) => path.at(-1) === "count" || path[0] === "address";
  const draft = withLocked(form.root.shape, form.root.draft, new Form(Order, initial).root.draft, isLocked);
  assertEquals(valueOf(form.root.shape, draft), { ...initial, lines: [JAM, TEA, { name: "Oil", count: 1 }] });
});

Deno.test("too many items or levels are refused, and the deepest draft can be stored", () => {
  const full = new Form(z.array(z.int()), Array(MAX_ITEMS).fill(1));
  assertThrows(() => addItem(full.at("")), LimitError, "takes up to 1000");
  assertThrows(() => new Form(full.schema, Array(MAX_ITEMS + 1).fill(1)), LimitError, "1001 items");

  const Nested: z.ZodType = z.array(z.lazy(() => Nested));
  const form = new Form(Nested);
  for (let path = ""; canAdd(form.at(path)); path += "[0]") addItem(form.at(path));
  assertEquals(placesIn(form.root).at(-1)!.path.length, MAX_DEPTH);
  assert(encode({ draft: form.root.draft }));
  const cycle: unknown[] = [];
  cycle.push(cycle);
  assertThrows(() => new Form(Nested, cycle), LimitError, "30 levels");
});
