import { assertEquals, assertThrows } from "@std/assert";
import { z } from "zod";
import { assertMetric } from "../../../../components/forms/compare/metrics.tsx";
import { compare, JAM, TEA } from "./support.tsx";

function described(user, field) {
  const id = field.attribute("aria-describedby");
  return user.findAll({ selector: ".at-metric" }).find((badge) => badge.attribute("id") === id)?.text;
}

Deno.test("each band has its own icon and words, and rounding never crosses into another", async () => {
  const scores = [0, 0.001, 0.499, 0.5, 0.999, 1, "Guessed"];
  const metrics = Object.fromEntries(scores.map((score, i) => [`[${i}]`, { score }]));
  await using user = await compare(scores.map(String), [], { schema: z.array(z.string()), left: { metrics } });
  const badges = user.findAll({ selector: ".at-metric" });
  assertEquals(badges.map(({ text }) => text), [
    "Zero score: 0%",
    "Low score: 1%",
    "Low score: 49%",
    "High score: 50%",
    "High score: 99%",
    "Full score: 100%",
    "Guessed",
  ]);
  assertEquals(new Set(badges.flatMap((badge) => badge.findAll({ selector: "svg" }).map(({ html }) => html))).size, 4);
  assertEquals(user.findAll({ selector: ".at-metric-highlight" }).length, scores.length);
});

Deno.test("a metric describes its field, stays with a moved item, and goes with a deleted one", async () => {
  const metrics = { "lines[0].name": { score: 0.2, comment: "<b>Blurred</b>" } };
  await using user = await compare({ lines: [TEA, JAM] }, {}, { left: { metrics } });
  const all = () => user.field("left", "Name").map((field) => described(user, field));
  assertEquals(all(), ["Low score: 20% <b>Blurred</b>", undefined]);
  await user.click("Move Line 1 down");
  assertEquals(all(), [undefined, "Low score: 20% <b>Blurred</b>"]);
  await user.click("Delete Line 2");
  await user.click(user.findAll({ role: "button", name: "Delete" }).at(-1));
  await user.click(user.findAll("Add to Lines")[0]);
  assertEquals(all(), [undefined, undefined]);
});

Deno.test("a colour is a theme's or CSS's", async () => {
  const metrics = { title: { score: 1, color: "warning" }, address: { score: "Old", color: "rgb(0 90 200 / 50%)" } };
  await using user = await compare({}, {}, { left: { metrics } });
  assertEquals(user.findAll({ selector: ".at-metric" }).map((badge) => badge.attribute("style")), [
    "--at-metric:var(--color-warning)",
    "--at-metric:rgb(0 90 200 / 50%)",
  ]);
});

Deno.test("a score out of range, or a colour with more in it, is an error that names the path", () => {
  for (const score of [-0.1, 87, NaN, "", null]) {
    assertThrows(() => assertMetric("a[0]", { score }), RangeError, 'Cannot show the metric of "a[0]": its score is');
  }
  for (const color of ["red;position:fixed", "url(x)", "rgb(0 0 0) url(x)", 'red"', "r\\65 d", "red\n"]) {
    assertThrows(
      () => assertMetric("a", { score: 1, color }),
      TypeError,
      `"a": its colour is ${JSON.stringify(color)}`,
    );
  }
});
