import { assertEquals } from "@std/assert";
import { store } from "@atoll/core";
import { openSession } from "../support/session.ts";

Deno.test("reading a store again asks KV only for the session, and still gives copies", async () => {
  await using session = await openSession();
  await session.run(() => {
    for (let i = 0; i < 5_000; i++) store("s").set(i, { name: `Row ${i}` });
  });
  await session.run(async () => (await store("s").list())[7].value.name = "Changed");
  session.cost();
  assertEquals([await session.run(() => store("s").get(7)), session.cost()], [{ name: "Row 7" }, 1]);
});
