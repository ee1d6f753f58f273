import { assert, assertEquals } from "@std/assert";
import { z } from "zod";
import { instance } from "@atoll/core";
import { accounts, requireUser } from "@atoll/core/auth";
import { SchemaForm } from "@atoll/core/forms";
import { BACK_DOOR, loginUrl } from "../support/accounts.tsx";
import { eventually, hydrated, newPage, open, settled } from "../support/browser.ts";
import { stoppedClock } from "../support/clock.ts";
import { freePort, project } from "../support/project.ts";
import { seeded } from "./support.ts";

const FAILING = { expectedErrors: /Failed to load resource/ };
const MONTH = 31 * 24 * 60 * 60_000;

function Log() {
  const kept = instance("kept", { log: "", note: "" });
  const own = instance("own", { log: "" }, { scope: "page" });
  const add = (sign) => () => (sign < "c" ? kept : own).state.log += sign;
  return (
    <main>
      {[..."abcd"].map((sign) => <button key={sign} type="button" id={sign} {...kept.command(sign, add(sign))} />)}
      <input {...kept.bind("note")} />
      <output>{kept.state.log}|{own.state.log}|{kept.state.note}</output>
    </main>
  );
}

Deno.test("with requests and replies dropped, doubled and late, and a line that comes and goes, all counts once", async () => {
  await using page = await open(Log, FAILING);
  const [faults, user] = [seeded(1), seeded(2)];
  const pause = () => new Promise((resolve) => setTimeout(resolve, faults.below(30)));
  const copies = [];
  const FAULTS = {
    none: (send) => send(),
    lostRequest() {},
    lostReply: async (send) => void await send(),
    lateRequest: (send) => pause().then(send),
    lateReply: (send) => send().finally(pause),
    doubled: async (send) => (await Promise.all([send(), send()]))[faults.below(2)],
    // The copy arrives after later commands.
    doubledLate: (send) => (copies.push(send), send()),
    overtaken: (send) => void copies.push(send),
  };
  const seen = new Set();
  await page.route("**/", async (route) => {
    const request = route.request();
    if (request.method() !== "POST") return await route.continue();
    const init = { method: "POST", headers: await request.allHeaders(), body: request.postData() };
    if (faults.below(4) === 0) await copies.shift()?.();
    const name = faults.pick(Object.keys(FAULTS));
    seen.add(name);
    const res = await FAULTS[name](async () => await page.app.request(request.url(), init));
    if (!res) return await route.abort("connectionreset");
    await route.fulfill({ status: res.status, headers: Object.fromEntries(res.headers), body: await res.text() });
  });
  // This only cuts short the growing pauses between resends.
  await page.evaluate(() => void setInterval(() => dispatchEvent(new Event("online")), 20));

  const model = { kept: "", own: "", note: "" };
  for (let i = 0; i < 120; i++) {
    const sign = user.pick([..."abcdxy"]);
    model[sign < "c" ? "kept" : sign < "x" ? "own" : "note"] += sign;
    if (sign < "x") await page.dispatchEvent(`#${sign}`, "click");
    else await page.focus("input").then(() => page.keyboard.type(sign));
    if (i % 20 === 10 || i % 20 === 15) await page.context().setOffline(i % 20 === 10);
  }
  await settled(page);
  for (const send of copies.splice(0)) await send();
  await settled(page);
  assertEquals([await page.textContent("output"), await page.inputValue("input")], [
    Object.values(model).join("|"),
    model.note,
  ]);
  assertEquals([seen.size, await page.getByRole("alert").count()], [Object.keys(FAULTS).length, 0]);
  await page.reload();
  assertEquals(await page.textContent("output"), `${model.kept}||${model.note}`);
});

function formPage(saved) {
  const schema = z.object({ name: z.string().min(1), city: z.string().min(1) });
  return () => <SchemaForm id="address" schema={schema} onSubmit={(value) => void saved.push(value)} />;
}

Deno.test("a guest whose session expires under a half-filled form can finish it", async () => {
  const saved = [];
  await using page = await open(formPage(saved));
  await page.getByLabel("Name").fill("Ada");
  await settled(page);
  using clock = stoppedClock();
  clock.advance(MONTH);
  await page.context().clearCookies();
  await page.getByLabel("City").fill("Bath");
  await page.keyboard.press("Enter");
  await eventually(() => saved, [{ name: "Ada", city: "Bath" }]);
});

Deno.test("a user whose session expires under a half-filled form signs in beside it, and loses nothing", async () => {
  const saved = [];
  const routes = { ...BACK_DOOR, "own/_middleware.ts": requireUser(), "own/index.tsx": formPage(saved) };
  const path = loginUrl("ada@example.com", { next: "/own" });
  await using page = await open(routes, { ...FAILING, path, app: { auth: accounts() } });
  await page.getByLabel("Name").fill("Ada");
  await settled(page);
  using clock = stoppedClock();
  clock.advance(MONTH);
  await page.getByLabel("City").fill("Bath");
  await page.keyboard.press("Enter");
  await page.getByRole("alertdialog").getByRole("link", { name: "Sign in" }).waitFor();
  assertEquals([saved, await page.getByLabel("Name").isVisible()], [[], false]);

  await (await page.context().newPage()).goto(path);
  await settled(page);
  assertEquals(saved, [{ name: "Ada", city: "Bath" }]);
});

/** The second release has a class, a command, a field of state and a hook that the first lacks. */
const release = (isSecond) => ({
  "islands/toggle.tsx": `
    import * as hooks from "preact/hooks";
    export function Toggle() {
      const [isOn, set] = hooks.useState(false);
      const name = ${isSecond ? `hooks.useMemo(() => "New", [])` : `"Old"`};
      return <button type="button" onClick={() => set(!isOn)}>{name} {isOn ? "on" : "off"}</button>;
    }`,
  "routes/index.tsx": `
    import { instance } from "@atoll/core";
    import { Toggle } from "../islands/toggle.tsx";
    export default function Page() {
      const { state, command } = instance("x", { n: 0, ${isSecond ? "step: 10" : ""} });
      const draft = instance("draft", { text: "" }, { scope: "page" });
      return (
        <main>
          <button type="button" {...command("add", () => state.n += state.step ?? 1)}>Add</button>
          ${isSecond ? "" : `<button type="button" {...command("clear", () => state.n = 0)}>Clear</button>`}
          <input aria-label="Bound" {...draft.bind("text")} />
          <input aria-label="Unbound" />
          <output ${isSecond ? `class="pt-[37px]"` : ""}>{state.n} {draft.state.text}</output>
          <Toggle />
        </main>
      );
    }`,
});

Deno.test("a page that stays open while a new build is deployed goes on, with its text, styles and islands", async () => {
  await using folder = await project(release(false));
  const env = { PORT: freePort() };
  async function deploy() {
    const { code, output } = await folder.build();
    assert(code === 0, output);
    return await folder.start(env);
  }
  await using first = await deploy();
  await using page = await newPage(FAILING);
  await page.goto(first.url);
  await hydrated(page);
  await page.getByText("Add").click();
  await page.getByLabel("Bound", { exact: true }).fill("draft");
  await page.getByLabel("Unbound").fill("thought");
  await settled(page);

  await first.stop();
  for (const name of ["Clear", "Add"]) await page.getByText(name).click();
  await page.getByRole("alert").waitFor();
  for (const [path, text] of Object.entries(release(true))) await folder.write(path, text);
  await using _second = await deploy();
  await page.evaluate(() => dispatchEvent(new Event("online")));
  await Promise.all(["no longer available", "has been updated"].map((text) => page.getByText(text).waitFor()));
  await eventually(() => page.textContent("output"), "11 draft");
  assertEquals(await page.getByLabel("Unbound").inputValue(), "thought");
  await eventually(() => page.$eval("output", (output) => getComputedStyle(output).paddingTop), "37px");
  await page.getByText("Old off").click();
  await page.getByText("Old on").waitFor();

  await page.reload();
  await hydrated(page);
  await page.getByText("New off").click();
  await page.getByText("Add").click();
  await eventually(() => page.textContent("output"), "21 ");
  assertEquals([await page.getByText("New on").count(), await page.getByText("has been updated").count()], [1, 0]);
});
