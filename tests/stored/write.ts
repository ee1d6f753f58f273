// Writes the fixture of the current format: `deno run -A tests/stored/write.ts`. One that exists is never replaced.

import { join } from "node:path";
import { visit } from "@atoll/core/testing";
import { runtimeOf } from "../../lib/app/create_app.ts";
import { backUp } from "../../lib/operations/backup.ts";
import { FORMAT } from "../../lib/state/kv.ts";
import { EMAIL, PASSWORD, storingApp } from "./app.tsx";

using kv = await Deno.openKv(":memory:");
await using app = await storingApp(kv);
const cookies = {};

for (const who of ["guest", "user"]) {
  const fetch = (request) => (cookies[who] = request.headers.get("Cookie"), app.fetch(request));
  await using user = await visit(who === "user" ? "/register" : "/", { app: { fetch } });
  if (who === "user") {
    await user.type("Email", EMAIL);
    await user.type("Password", PASSWORD);
    await user.click({ role: "button", name: "Create account" });
  }
  await user.click("Fill");
  await user.click("Add");
  await user.tick("Dark");
  await user.click(user.get("columnheader", { name: /Count/ }).find("Count"));
  await user.click(user.get("gridcell", { name: "Item 0" }));
  await user.paste("Edited");
}

await runtimeOf(app).worker.idle();
const name = join(import.meta.dirname, `format_${FORMAT}`);
await backUp(kv, `${name}.backup`);
await Deno.writeTextFile(`${name}.json`, `${JSON.stringify({ time: Date.now(), cookies }, null, 2)}\n`);
