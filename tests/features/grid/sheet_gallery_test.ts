import { assertEquals } from "@std/assert";
import { visit } from "@atoll/core/testing";
import { HOSTILE_TEXTS } from "../../support/texts.ts";

const cells = (user, row) => user.findAll({ selector: `tr[data-row="${row}"] > td` }).map(({ text }) => text);

async function openFilter(user, column) {
  await user.click(`Menu of ${column}`);
  await user.click({ role: "menuitem", name: "Filter…" });
}

Deno.test("a visitor searches, sorts and filters the gallery's SQLite table, and cannot change it", async () => {
  await using user = await visit("/gallery/grid");
  const assertCount = (count) => assertEquals(user.get("grid").attribute("aria-rowcount"), String(count + 1));
  assertCount(10_000);
  assertEquals(user.get("grid").attribute("aria-readonly"), "true");

  for (const text of ["%", "' OR 1=1 --", HOSTILE_TEXTS[0]]) {
    await user.type({ role: "searchbox" }, text);
    assertCount(0);
  }
  await user.type({ role: "searchbox" }, "p-0001");
  assertCount(10);

  await user.click({ selector: 'th[aria-label="Sent"]' });
  assertEquals([cells(user, 1)[0], cells(user, 10)[0], cells(user, 10)[4]], ["P-00010", "P-00018", ""]);

  await openFilter(user, "Insured");
  await user.click("OK");
  assertCount(3);
  await openFilter(user, "Sent");
  await user.choose({ role: "combobox", name: /^Condition/ }, "is not empty");
  await user.click("OK");
  assertEquals([cells(user, 1)[0], cells(user, 2)[0], cells(user, 3)], ["P-00012", "P-00015", []]);
});
