import { assertEquals, assertStringIncludes } from "@std/assert";
import { eventually, hydrated, newPage, settled } from "../../support/browser.ts";
import { freePort, project } from "../../support/project.ts";
import { until } from "../../support/until.ts";

const counter = (word) => `
import { instance } from "@atoll/core";
export default function Page() {
  const { state, command } = instance("x", { n: 0 });
  return <button type="button" {...command("add", () => state.n++)}>${word} {state.n}</button>;
}`;

Deno.test("dev follows new, changed, broken and deleted files, reloads the browser and keeps state", async () => {
  await using folder = await project({ "routes/index.tsx": counter("Count") });
  await using server = await folder.dev({ PORT: freePort() });
  await using page = await newPage({ expectedErrors: /Failed to load resource|WebSocket/ });
  const status = async (path) => (await server.request(path, { method: "HEAD" })).status;
  async function save(source) {
    // A page whose server stops before it has loaded has no script to reload it.
    await page.waitForLoadState();
    await folder.write("routes/index.tsx", source);
  }
  await page.goto(server.url);
  await page.getByText("Count 0").click();
  await page.getByText("Count 1").waitFor();

  await save(counter("Total"));
  await page.getByText("Total 1").waitFor();
  await save("export default function Page() {\n  return missing.name;\n}");
  await until(async () => assertStringIncludes(await page.textContent("mark"), "2    return missing.name;"));
  await save("\n\nexport default <p;");
  await until(async () => assertStringIncludes(await page.textContent("mark"), "3  export default <p;"));
  await save(counter("Mended"));
  await page.getByText("Mended 1").waitFor();

  await folder.write("routes/new.tsx", "export default () => 'New';");
  await eventually(() => status("/new"), 200);
  await folder.remove("routes/new.tsx");
  await eventually(() => status("/new"), 404);
  assertEquals((await server.stop("SIGINT")).code, 0);
});

const ISLAND = `
import { useEffect, useId, useState } from "preact/hooks";
export default function Fold({ label, at, onOpen, children }) {
  const [isOpen, setOpen] = useState(true);
  const id = useId();
  useEffect(() => () => document.title = "unmounted", []);
  return (
    <section>
      <label for={id}>{label} {at.getUTCFullYear()}</label>
      <input id={id} type="checkbox" checked={isOpen} onChange={() => (setOpen(!isOpen), onOpen(!isOpen))} />
      {isOpen && children}
    </section>
  );
}`;

const PAGE = `
import { z } from "zod";
import { instance } from "@atoll/core";
import { Badge } from "PACKAGE";
import Fold from "../islands/fold.tsx";
export default async function Page() {
  const { state, command } = instance("x", { log: [], n: 0, shown: true });
  const onOpen = command("open", { input: z.boolean() }, (isOpen) => state.log.push(isOpen));
  return (
    <main>
      <Badge />
      <button type="button" {...command("toggle", () => state.shown = !state.shown)}>Toggle</button>
      {state.shown && (
        <Fold label={"</at-island>" + state.log} at={new Date(0)} onOpen={onOpen}>
          <button type="button" {...command("add", () => state.n++)}>Child {state.n} {state.log.length}</button>
        </Fold>
      )}
    </main>
  );
}`;

const BADGE = `
import { useState } from "preact/hooks";
export function Badge() {
  const [n, set] = useState(0);
  return <b class="badge mt-[13px]" onClick={() => set(n + 1)}>Badge {n}</b>;
}`;

for (const jsx of ["precompile", "react-jsx"]) {
  Deno.test(`islands of the app and of a package hydrate, follow patches and send commands (${jsx})`, async () => {
    await using library = await project({ "islands/badge.tsx": BADGE });
    const routes = {
      "routes/index.tsx": PAGE.replace("PACKAGE", new URL(`file://${library.root}/islands/badge.tsx`).href),
    };
    await using folder = await project({ ...routes, "islands/fold.tsx": ISLAND }, { jsx });
    await using server = await folder.dev();
    await using page = await newPage();
    await page.goto(server.url);
    await hydrated(page);
    const text = async () => (await settled(page), page.locator("section").innerText());

    await page.getByText("Badge 0").click();
    assertEquals(await page.$eval("b", (badge) => getComputedStyle(badge).marginTop), "13px");
    await page.getByText("Child 0").click();
    assertEquals(await text(), "</at-island> 1970Child 1 0");
    await page.click("label");
    assertEquals(await text(), "</at-island>false 1970");
    await page.click("label");
    assertEquals(await text(), "</at-island>false,true 1970Child 1 2");

    await page.getByText("Toggle").click();
    await eventually(() => page.title(), "unmounted");
    await page.getByText("Toggle").click();
    await settled(page);
    await hydrated(page);
    await page.click("label");
    assertEquals([await text(), await page.textContent("b")], ["</at-island>false,true,false 1970", "Badge 1"]);
  });
}
