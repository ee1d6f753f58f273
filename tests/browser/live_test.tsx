import { assertEquals, assertLess } from "@std/assert";
import { context, Head, instance, Region, shared } from "@atoll/core";
import { rawPage } from "../support/app.ts";
import { assertAccessible, eventually, open, settled } from "../support/browser.ts";

async function Board() {
  const board = await shared("board", { votes: 0 });
  const own = instance("own", { note: "" }, { scope: "page" });
  return (
    <main>
      <Head>
        <title>Board</title>
      </Head>
      <h1>Board</h1>
      <input aria-label="Note" {...own.bind("note")} />
      <input aria-label="Loose" />
      <button type="button" {...board.command("vote", () => board.state.votes++)}>Vote</button>
      <output>{board.state.votes}</output>
    </main>
  );
}

/** The page, the number of its open streams, and a way to refuse new ones. */
async function openBoard(options) {
  const streams = { open: new Set(), isDown: false };
  const page = await open({
    "index.tsx": Board,
    async "_middleware.ts"(c, next) {
      if (!context().req.query("_live")) return await next();
      if (streams.isDown) return c.body(null, 503);
      await next();
      const cut = new AbortController();
      const { readable, writable } = new TransformStream({
        start: (stream) => cut.signal.onabort = () => stream.terminate(),
      });
      streams.open.add(cut);
      c.res.body.pipeTo(writable).catch(() => {}).finally(() => streams.open.delete(cut));
      c.res = new Response(readable, c.res);
    },
  }, { expectedErrors: /503/, ...options });
  const other = await rawPage(page.app);
  await eventually(() => streams.open.size, 1);
  return Object.assign(page, { streams, vote: () => other.send({ command: "board/vote" }) });
}

Deno.test("others' changes arrive merged, and disturb neither typing nor the page's own commands", async () => {
  await using page = await openBoard({ delay: 300 });
  await page.fill("[aria-label=Loose]", "unsent");
  await page.click("[aria-label=Note]");
  for (const letter of "typing on and on") await Promise.all([page.keyboard.type(letter), page.vote(), page.vote()]);
  await page.keyboard.press("ArrowLeft");
  await page.vote();
  await eventually(() => page.textContent("output"), "33");
  await settled(page);
  const fields = () => page.$$eval("input", (all) => all.map((field) => field.value));
  assertEquals(await fields(), ["typing on and on", "unsent"]);
  assertEquals(await page.evaluate(() => [document.activeElement.ariaLabel, document.activeElement.selectionStart]), [
    "Note",
    15,
  ]);
  assertLess(page.network.commands.filter(({ command, field }) => !command && !field).length, 20);
  await Promise.all([page.click("button"), page.vote()]);
  await eventually(() => page.textContent("output"), "35");
});

Deno.test("a page that has lost its stream says so, and catches up when it is back", async () => {
  await using page = await openBoard();
  page.streams.isDown = true;
  for (const cut of page.streams.open) cut.abort();
  await page.getByText("Offline.").waitFor();
  await assertAccessible(page);
  await page.vote();
  page.streams.isDown = false;
  await eventually(() => page.textContent("output"), "1");
  assertEquals(await page.getByText("Offline.").count(), 0);
});

Deno.test("a hidden tab gives up its connection, and catches up when it is shown", async () => {
  await using page = await openBoard();
  const setHidden = (value) =>
    page.evaluate((value) => {
      Object.defineProperty(document, "hidden", { value, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"));
    }, value);
  await setHidden(true);
  await eventually(() => page.streams.open.size, 0);
  await page.vote();
  await setHidden(false);
  await eventually(() => page.textContent("output"), "1");
});

Deno.test("a region polls for as long as it asks to", async () => {
  let n = 0;
  await using page = await open(() => <Region id="clock" poll={++n < 3 ? 100 : undefined}>Tick {n}</Region>);
  await page.getByText("Tick 3").waitFor();
  assertEquals(await page.locator("at-island").count(), 0);
});
