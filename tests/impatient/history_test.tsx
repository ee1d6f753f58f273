import { assertEquals, assertNotEquals } from "@std/assert";
import { z } from "zod";
import { instance, redirect } from "@atoll/core";
import { SchemaForm } from "@atoll/core/forms";
import { eventually, holdReplies, hydrated, newPage, newTab, open, settled } from "../support/browser.ts";
import { address, ahead, answerDialogs, button, holdVisits, keys, link, notices, reload, shown } from "./support.ts";

const ITEMS = Array.from({ length: 30 }, (_, i) => `${i % 2 ? "Rye" : "Tea"} ${i}`);

function List() {
  const { state, bind, command } = instance("list", { q: "", odd: false, page: 1 }, { scope: "url" });
  const found = ITEMS.filter((item, i) => item.includes(state.q) && (!state.odd || i % 2));
  const onChange = () => state.page = 1;
  return (
    <main>
      <input aria-label="Search" {...bind("q", { onChange })} />
      <input type="checkbox" aria-label="Odd" {...bind("odd", { onChange })} />
      <button type="button" {...command("next", () => state.page++)}>Next</button>
      <a href={`?page=${state.page + 1}`}>Further</a>
      <a href="/ticks">Ticks</a>
      <output>Page {state.page}: {found.slice(state.page * 2 - 2, state.page * 2).join()}</output>
    </main>
  );
}

function Ticks() {
  const { state, bind } = instance("ticks", { a: false, b: false, c: false });
  return (
    <main>
      {Object.keys(state).map((key) => <input key={key} type="checkbox" aria-label={key} {...bind(key)} />)}
      <output>{Object.keys(state).filter((key) => state[key]).join()}</output>
    </main>
  );
}

function Wizard() {
  const { state, command } = instance("wizard", { step: 1 }, { scope: "tab" });
  return (
    <main>
      <button type="button" {...command("next", () => state.step++)}>Next</button>
      <a href="/ticks">Ticks</a>
      <output>Step {state.step}</output>
    </main>
  );
}

const formPage = (options) => () => (
  <main>
    <a href="/ticks">Ticks</a>
    <SchemaForm
      id="note"
      schema={z.object({ title: z.string() })}
      initial={{ title: "Draft" }}
      onSubmit={() => redirect("/ticks")}
      {...options}
    />
  </main>
);

const ROUTES = {
  "index.tsx": List,
  "ticks.tsx": Ticks,
  "wizard.tsx": Wizard,
  "form.tsx": formPage(),
  "kept.tsx": formPage({ scope: "tab" }),
  "warns.tsx": formPage({ warnOnLeave: true }),
};
const output = (page) => page.locator("output").textContent();
const title = (page) => page.getByLabel("Title").inputValue();

async function goToTicks(page) {
  await link(page, "Ticks").click();
  await page.getByLabel("a", { exact: true }).waitFor();
  await hydrated(page);
}

for (const navigation of [true, false]) {
  const test = (name, path, run) =>
    Deno.test(`${name}, ${navigation ? "with" : "without"} navigation`, async () => {
      await using page = await open(ROUTES, { path, app: { navigation } });
      await run(page);
    });

  test("Back and Forward through filters and pages show what a fresh load shows", "/?from=mail", async (page) => {
    await ahead(page, async () => {
      await page.getByLabel("Search").pressSequentially("Rye");
      await button(page, "Next").click();
      await page.getByLabel("Odd").check();
      await button(page, "Next").click();
    });
    const stops = ["", "&page=2", "&odd=true", "&odd=true&page=2"].map((rest) => `/?from=mail&q=Rye${rest}`);
    await using stranger = await newPage();
    async function assertAt(stop) {
      await stranger.goto(new URL(stop, page.url()).href);
      await eventually(() => shown(page), await shown(stranger));
      assertEquals(address(page), stop);
    }
    await assertAt(stops[3]);
    await goToTicks(page);
    for (const stop of stops.toReversed()) {
      await page.goBack();
      await assertAt(stop);
      await hydrated(page);
    }
    for (const stop of stops.slice(1)) {
      await page.goForward();
      await assertAt(stop);
    }
  });

  test("two quick clicks on Next end on page 3", "/", async (page) => {
    await ahead(page, () => button(page, "Next").dblclick());
    assertEquals([address(page), await output(page)], ["/?page=3", "Page 3: Tea 4,Rye 5"]);
  });

  test("Back before the reply to Next shows the entry that it went to", "/", async (page) => {
    await button(page, "Next").click();
    await settled(page);
    await ahead(page, async () => {
      await button(page, "Next").click();
      await page.goBack();
    });
    await eventually(async () => [address(page), await output(page)], ["/", "Page 1: Tea 0,Rye 1"]);
  });

  test("three quick ticks and Back keep three", "/", async (page) => {
    await goToTicks(page);
    answerDialogs(page, true);
    const release = holdReplies(page);
    for (const name of "abc") await page.getByLabel(name, { exact: true }).check();
    await page.goBack();
    release();
    await page.getByLabel("Search").waitFor();
    await eventually(
      async () => /<output>(.*)<\/output>/.exec(await (await page.request.get("/ticks")).text())[1],
      "a,b,c",
    );
  });

  test("a form's draft comes back on Back, and not after it was submitted", "/form", async (page) => {
    await page.getByLabel("Title").fill("Spring plan");
    await goToTicks(page);
    await page.goBack();
    await eventually(() => title(page), "Spring plan");
    await settled(page);
    await button(page, "Submit").click();
    await page.waitForURL("**/ticks");
    await page.goBack();
    await hydrated(page);
    await settled(page);
    assertEquals(await title(page), "Draft");
  });

  test("a draft in the tab scope outlasts a reload, says so, and can be discarded", "/kept", async (page) => {
    await page.getByLabel("Title").fill("Spring plan");
    await page.getByText("Not saved yet.").waitFor();
    await reload(page);
    await eventually(() => title(page), "Spring plan");
    assertEquals(await title(await newTab(page)), "Draft");
    await button(page, "Discard draft").click();
    await button(page, "Discard").click();
    await eventually(() => title(page), "Draft");
    await reload(page);
    await settled(page);
    assertEquals([await title(page), await page.getByText("Not saved yet.").count()], ["Draft", 0]);
  });

  test("a changed form asks before it is left, and a saved one does not", "/warns", async (page) => {
    const asked = answerDialogs(page, false);
    await page.getByLabel("Title").click();
    await keys(page, "{End} two");
    await link(page, "Ticks").click({ noWaitAfter: true });
    await eventually(() => asked.length, 1);
    await settled(page);
    assertEquals([address(page), await title(page)], ["/warns", "Draft two"]);
    await button(page, "Submit").click();
    await page.waitForURL("**/ticks");
    assertEquals(asked.length, 1);
  });

  test("tab state outlasts other pages, and a duplicate goes its own way", "/wizard", async (page) => {
    await button(page, "Next").click();
    await goToTicks(page);
    await page.goBack();
    await eventually(() => output(page), "Step 2");
    await settled(page);

    // A window that a page opens gets a copy of its sessionStorage, as a duplicated tab does.
    const [twin] = await Promise.all([page.waitForEvent("popup"), page.evaluate(() => void globalThis.open(location))]);
    await eventually(() => output(twin), "Step 2");
    const ids = [];
    for (const tab of [twin, twin, page]) {
      await button(tab, "Next").click();
      await settled(tab);
      ids.push(page.network.commands.at(-1).page);
    }
    assertEquals([await output(page), await output(twin), await output(await newTab(page))], [
      "Step 3",
      "Step 4",
      "Step 1",
    ]);
    assertNotEquals(ids[0], ids[2]);
  });
}

Deno.test("two quick clicks on a link to the next page end on page 3", async () => {
  await using page = await open(ROUTES, { app: { navigation: true } });
  const release = holdVisits(page);
  await link(page, "Further").dblclick();
  release();
  await eventually(async () => [address(page), await output(page)], ["/?page=3", "Page 3: Tea 4,Rye 5"]);
});

Deno.test("Back from a changed form asks, and staying keeps the history as it was", async () => {
  await using page = await open({ ...ROUTES, "index.tsx": () => <a href="/warns">Form</a> }, {
    app: { navigation: true },
  });
  await link(page, "Form").click();
  await page.getByLabel("Title").fill("Spring plan");
  const asked = answerDialogs(page, false);
  await page.evaluate(() => history.back());
  await eventually(() => [asked.length, address(page)], [1, "/warns"]);
  await settled(page);
  assertEquals(await title(page), "Spring plan");
  answerDialogs(page, true);
  await page.goBack();
  await link(page, "Form").waitFor();
});

Deno.test("a click on the defaults that a reloaded page shows at first is not run", async () => {
  await using page = await open(ROUTES, { path: "/wizard" });
  await button(page, "Next").click();
  await settled(page);
  await ahead(page, async () => {
    await page.reload();
    assertEquals(await output(page), "Step 1");
    await button(page, "Next").click();
  });
  assertEquals([await output(page), (await notices(page)).length], ["Step 2", 1]);
});

Deno.test("tab state that was tampered with is dropped with a message, and the page works", async () => {
  await using page = await open(ROUTES, { path: "/wizard" });
  await button(page, "Next").click();
  await settled(page);
  await page.evaluate(() =>
    Object.keys(sessionStorage).forEach((key) => sessionStorage[key] = `x${sessionStorage[key]}`)
  );
  await page.reload();
  await settled(page);
  assertEquals([await output(page), (await notices(page)).length], ["Step 1", 1]);
  await button(page, "Next").click();
  await eventually(() => output(page), "Step 2");
});

Deno.test("what is typed before a reloaded page has its state goes on from the text that comes back", async () => {
  await using page = await open(ROUTES, { path: "/kept" });
  await page.getByLabel("Title").fill("Spring");
  await settled(page);
  await ahead(page, async () => {
    await page.reload();
    await page.getByLabel("Title").click();
    await keys(page, "{End} plan");
  });
  await settled(page);
  assertEquals(await notices(page), []);
  await reload(page);
  await eventually(() => title(page), "Spring plan");
});

Deno.test("what is typed while Back is on its way stays in its field", async () => {
  await using page = await open(ROUTES);
  await button(page, "Next").click();
  await settled(page);
  const release = holdVisits(page);
  await page.goBack();
  await page.getByLabel("Search").pressSequentially("Rye");
  release();
  await eventually(async () => [address(page), await output(page)], ["/?q=Rye", "Page 1: Rye 1,Rye 3"]);
});
