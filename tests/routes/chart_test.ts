import { assertEquals, assertMatch } from "@std/assert";
import { visit } from "@atoll/core/testing";
import { byPeriod, byRange, byValue } from "../../routes/(_workbench)/tally.ts";
import { filter } from "../components/grid/support.tsx";

Deno.test("the workbench charts the column of the selected cell, in the rows that the filters leave", async () => {
  await using user = await visit("/");
  await user.click(user.getAll("button", { name: "Open a sample" })[0]);
  const chart = () => user.get("group", { name: "Chart" });
  await user.tick("Chart the column");
  assertMatch(chart().text, /Click a cell/);
  await user.click(user.get("gridcell", { name: "00001" }));
  assertMatch(chart().text, /No value of Order occurs twice/);
  await user.click(user.getAll("gridcell", { name: /^(North|East|South|West)$/ })[0]);
  assertMatch(chart().get("img").name, /^Rows by Region: (\w+ \d+%(, |$)){4}/);
  await filter(user, "Region", "is", "West");
  assertEquals(chart().get("img").name, "Rows by Region: West 100%");
});

Deno.test("a column's cells are counted by value, by range or by period", () => {
  assertEquals(byValue([true, false, true]), [["Yes", 2], ["No", 1]]);
  assertEquals(byValue([..."aabcdefghi"]).slice(6), [["g", 1], ["2 others", 2]]);
  assertEquals(byRange([2, 1, 2, "n/a"]), [["1", 1], ["2", 2]]);
  const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1);
  assertEquals([byRange(upTo(20))[1], byRange(upTo(10))[1]], [["2 to 3", 2], ["2", 1]]);
  const tenths = byRange([-0.1, 0, 0.01, 0.02, 0.03, 0.04, 0.3, 0.35, 0.7]);
  assertEquals([tenths[0], tenths[2], tenths[4]], [["-0.1 to 0", 1], ["0.1 to 0.2", 0], ["0.3 to 0.4", 2]]);
  assertEquals(byPeriod(["2026-01-31T09:00:00", "2026-02-02", "soon", "200000"]), [
    ["2026-01-31", 1],
    ["2026-02-01", 0],
    [
      "2026-02-02",
      1,
    ],
  ]);
  assertEquals(byPeriod(["2025-12-31", "2026-06-01"]).map(([name]) => name).slice(0, 2), ["2025-12", "2026-01"]);
  assertEquals([byValue([]), byRange([]), byPeriod([])], [[], [], []]);
});
