import { assert, assertEquals } from "@std/assert";
import { createApp } from "@atoll/core";
import { accounts, signIn } from "@atoll/core/auth";
import { visit } from "@atoll/core/testing";
import { createAccount } from "../../../lib/features/auth/changes.ts";

const SECRET = "Plutonium";

/** The versions of the keys that `own` picks. */
async function versions(kv, own) {
  const entries = await Array.fromAsync(kv.list({ prefix: ["atoll"] }));
  return new Map(entries.filter(({ key }) => own(key)).map(({ key, versionstamp }) => [key.join(), versionstamp]));
}

Deno.test("replaying another user's requests reads and changes nothing of their instances, sheets or uploads", async () => {
  using kv = await Deno.openKv(":memory:");
  await using app = await createApp({ mode: "test", kv, auth: accounts() });
  app.get("/as/:name", async (c) => {
    await signIn((await createAccount(`${c.req.param("name")}@example.com`)).id);
    return c.redirect("/");
  });
  const sent = [];
  const recorder = {
    async fetch(request) {
      if (request.method === "POST") sent.push(await request.clone().formData());
      return await app.fetch(request);
    },
  };

  // Ann imports one file, edits it, and leaves a second upload in its preview.
  const ann = await visit("/as/ann", { app: recorder });
  const file = new File([`Item,Amount\n${SECRET},1\n`], "a.csv");
  await ann.press("mod+o");
  await ann.upload("Spreadsheet file", file);
  await ann.click("Import");
  await ann.press("2", { role: "gridcell", name: "1" });
  await ann.press("enter");
  await ann.press("mod+o");
  await ann.upload("Spreadsheet file", file);
  await ann.type({ role: "spinbutton" }, "0");
  ann.assertText(SECRET);
  const hers = await versions(kv, ([, kind]) => ["account", "user", "session", "blob"].includes(kind));
  assert(sent.length > 8 && hers.size > 4);

  const bob = (await app.request("/as/bob")).headers.getSetCookie().at(-1).split(";")[0];
  for (const cookie of [bob, ""]) {
    for (const keepsState of [true, false]) {
      for (const form of sent.filter((form) => !form.has("_file"))) {
        const { state, ...envelope } = JSON.parse(form.get("_atoll"));
        const body = new URLSearchParams({
          _atoll: JSON.stringify({ ...envelope, hashes: [], ...keepsState && { state } }),
        });
        const res = await app.request("/", { method: "POST", headers: { cookie, "Atoll-Command": "true" }, body });
        assertEquals([res.status, (await res.text()).includes(SECRET)], [keepsState && state ? 401 : 200, false]);
      }
    }
  }
  assertEquals(await versions(kv, (key) => hers.has(key.join())), hers);
});
