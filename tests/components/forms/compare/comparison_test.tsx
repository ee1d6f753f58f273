import { assertEquals } from "@std/assert";
import { z } from "zod";
import { visit } from "@atoll/core/testing";
import { HOSTILE_TEXTS } from "../../../support/texts.ts";
import { compare, JAM, OIL, TEA } from "./support.tsx";

/** The labels of the rows that are marked, as their buttons tell them. */
function marked(user) {
  return user.findAll({ selector: ".at-compare-gutter" }).filter(({ text }) => text === "Differs")
    .map((gutter) => gutter.findAll({ role: "button" })[0]?.name.replace(/^Copy | to .*/g, ""));
}

Deno.test("differences are marked on the sections around them, and follow what is typed", async () => {
  await using user = await compare({ lines: [TEA, JAM] }, { lines: [TEA, JAM] });
  assertEquals(marked(user), []);
  await user.type(user.field("left", "Count")[1], "7");
  assertEquals(marked(user), ["Count", "Line 2", "Lines"]);
  user.assertText("Differences: 1");
  await user.type(user.field("right", "Count")[1], "7.0");
  assertEquals(marked(user), []);
});

Deno.test("an item that one side lacks is one difference, and what a side hides is none", async () => {
  await using user = await compare({ lines: [TEA] }, { title: "Other", lines: [TEA, JAM] }, {
    right: { hidden: ["title"] },
  });
  user.assertText("Differences: 1");
  user.assertText("Not on this side");
  assertEquals(user.field("right", "Title"), []);
});

Deno.test("each side is checked, reset and refreshed by itself", async () => {
  const buttons = (side) => ({
    canReset: true,
    canRefresh: true,
    labels: {
      submit: `Submit ${side}`,
      reset: `Reset ${side}`,
      discard: `Discard ${side}`,
      refresh: `Refresh ${side}`,
    },
  });
  await using user = await compare({ lines: [TEA] }, { title: "", lines: [JAM] }, {
    left: buttons("Mine"),
    right: { ...buttons("Theirs"), canValidate: true },
  });
  const values = (name) => ["left", "right"].map((side) => user.field(side, name)[0].value);
  const invalid = () => user.findAll({ selector: "[aria-invalid=true]" }).map((input) => input.attribute("id"));
  await user.click("Check");
  assertEquals(invalid(), [user.field("right", "Title")[0].attribute("id")]);
  assertEquals((await user.submit()).title, "T");

  await user.type(user.field("left", "Title")[0], "Left");
  await user.type(user.field("right", "Title")[0], "Right");
  await user.click("Check");
  assertEquals(user.notices, [{ kind: "success", text: "Theirs has no errors." }]);
  assertEquals(user.submitted.Theirs, undefined);

  for (const side of Object.values(user.sides)) side.initial.lines = [OIL];
  await user.click("Refresh Theirs");
  assertEquals([values("Title"), values("Name")], [["Left", "Right"], ["Tea", "Oil"]]);
  await user.click("Reset Mine");
  await user.click("Discard Mine");
  assertEquals(values("Title"), ["T", "Right"]);
});

Deno.test("an error on the right opens the section that its item shares with a moved one", async () => {
  await using user = await compare({ lines: [TEA, JAM] }, { lines: [TEA, { name: "" }] }, {
    left: { collapsed: ["lines[*]"] },
  });
  await user.click(user.findAll("Move Line 1 down")[0]);
  await user.submit("Theirs");
  const open = user.findAll({ selector: ".at-compare-item > details" }).map((one) => one.attribute("open") != null);
  assertEquals(open, [false, true]);
});

Deno.test("Enter in a field submits the only editable side, and copies nothing", async () => {
  await using user = await compare({}, { title: "Other" }, { right: { disabled: true } });
  await user.press("enter", user.field("left", "Title")[0]);
  assertEquals(user.submitted, { Mine: { title: "T" } });
});

Deno.test("a group that one side renders itself stands beside the other's fields", async () => {
  const renderers = [{ path: "address", render: ({ value }) => <p>In {value.city}</p> }];
  await using user = await compare({ address: { city: "Oslo" } }, { address: { city: "Rome" } }, {
    right: { renderers },
  });
  user.assertText("In Rome");
  await user.click("Copy Address to Mine");
  assertEquals(user.field("left", "City")[0].value, "Rome");
});

Deno.test("any text is a side's label, a key and a copied value", async () => {
  const theirs = Object.fromEntries(HOSTILE_TEXTS.map((text) => [text, text]));
  const label = '<img src=x> "{label}"';
  await using user = await compare({}, theirs, { schema: z.record(z.string(), z.string()), left: { label } });
  await user.click(`Copy Items to ${label}`);
  assertEquals([await user.submit(), user.findAll({ selector: "img" })], [theirs, []]);
});

Deno.test("the demo's invoice is saved once its lines add up to the copied total", async () => {
  await using user = await visit("/forms/review");
  await user.click("Copy Total to Record");
  user.assertText("The lines do not add up to this.");
  await user.click("Copy Line 3 to Record");
  await user.click("Save");
  assertEquals(user.notices, [{ kind: "success", text: "The invoice is saved." }]);
  await user.reload();
  user.assertText("Differences: 2");
});
