import { assertEquals, assertNotMatch, assertStringIncludes } from "@std/assert";
import { instance, refuse } from "@atoll/core";
import { logAsJson } from "../../lib/util/log.ts";
import ErrorPage from "../../routes/_error.tsx";
import { appWithAccounts } from "../support/accounts.tsx";
import { appWith, bodyOf, captureErrors, rawPage } from "../support/app.ts";

function fail() {
  throw new Error(`No luck\nwith ${JSON.stringify({ password: 'my "hunter2"' })}`);
}

function Page() {
  const { command } = instance("x", {});
  return (
    <main>
      <button type="button" {...command("fail", fail)}>Fail</button>
      <button type="button" {...command("refuse", () => refuse("No."))}>Refuse</button>
    </main>
  );
}

const idIn = (text) => /Request id: (?:<code[^>]*>)?(\w{12})\b/.exec(text)[1];

Deno.test("a failed command is one line of JSON, with the id that the user sees", async () => {
  using errors = captureErrors();
  await using app = await appWithAccounts({ "index.tsx": Page });
  logAsJson(true);
  await using ann = await app.as("ann@example.com");
  const cookie = (await app.request("/login/as?email=ann@example.com")).headers.getSetCookie().at(-1).split(";")[0];
  await ann.click("Refuse");
  const { failure } = await (await rawPage(app, "/?token=hunter2", cookie)).send({ command: "x/fail" });

  assertEquals(errors.lines.length, 1);
  assertNotMatch(errors.lines[0], /\n|hunter2/);
  const { time, error, user, ...line } = JSON.parse(errors.lines[0]);
  assertEquals(line, {
    level: "error",
    message: "POST / failed",
    requestId: idIn(failure.text),
    method: "POST",
    path: "/",
    status: 500,
    command: "x/fail",
  });
  assertEquals(new Date(time).toISOString(), time);
  assertStringIncludes(cookie, user);
  assertStringIncludes(error, "log_test.tsx:");
});

Deno.test("an error page shows the id of its failure, and a 404 has none", async () => {
  for (const pages of [{}, { "_error.tsx": ErrorPage }]) {
    using errors = captureErrors();
    await using app = await appWith({ "index.tsx": fail, ...pages });
    const ids = [idIn(await bodyOf(app.request("/"))), idIn(await bodyOf(app.request("/")))];
    assertNotMatch(await bodyOf(app.request("/missing")), /Request id/);
    assertEquals(errors.lines.map((line) => /requestId: (\w+)/.exec(line)[1]), [...new Set(ids)]);
  }
});
