import { assertEquals } from "@std/assert";
import { ErrorBoundary, instance, Region } from "@atoll/core";
import { captureErrors } from "../support/app.ts";
import { assertAccessible, open, settled } from "../support/browser.ts";

function Counter({ id }) {
  const { state, command } = instance(id, { n: 0 });
  return <button type="button" {...command("add", () => state.n++)}>{id} {state.n}</button>;
}

/** Opens a page whose parts wait, in the page's own request, for the test to let them go. */
async function openHeld(content) {
  const gates = { a: Promise.withResolvers(), b: Promise.withResolvers() };
  const seen = new Set();
  async function Held({ gate, children }) {
    if (!seen.has(gate)) await (seen.add(gate), gates[gate].promise);
    return children;
  }
  const page = await open({ "index.tsx": () => <p>Start</p>, "slow.tsx": () => content(Held) });
  await page.goto("/slow", { waitUntil: "commit" });
  const close = page[Symbol.asyncDispose];
  page[Symbol.asyncDispose] = () => (gates.a.resolve(), gates.b.resolve(), close());
  return Object.assign(page, { gates });
}

Deno.test("a part shows while another is pending, its commands work, and an outdated piece is dropped", async () => {
  await using page = await openHeld((Held) => (
    <main>
      <Region id="a" fallback="Loading A">
        <Held gate="a">
          <Counter id="Apples" />
        </Held>
      </Region>
      <Region id="b" fallback="Loading B">
        <Held gate="b">
          <p>{instance("Apples", { n: 0 }).state.n} picked</p>
        </Held>
      </Region>
    </main>
  ));
  await page.getByText("Loading A").waitFor();
  page.gates.a.resolve();
  await page.getByText("Apples 0").waitFor();
  assertEquals(await page.locator("[aria-busy]").allTextContents(), ["Loading B"]);
  await page.getByText("Apples 0").click();
  await page.getByText("1 picked").waitFor();
  page.gates.b.resolve();
  await page.waitForLoadState("load");
  await settled(page);
  assertEquals(await page.locator("body").innerText(), "Apples 1\n\n1 picked");
});

Deno.test("a late failure brings its boundary's fallback, spares typed text, and lets other parts arrive", async () => {
  using _ = captureErrors();
  const Broken = () => null.x;
  await using page = await openHeld((Held) => (
    <main>
      <input aria-label="Note" />
      <ErrorBoundary fallback={<p>No sales</p>}>
        <Region id="a" fallback="Loading A">
          <Held gate="a">
            <Broken />
          </Held>
        </Region>
      </ErrorBoundary>
      <Region id="b" fallback="Loading B">
        <Held gate="b">{`It's <b>&amp;</b>`}</Held>
      </Region>
    </main>
  ));
  await page.getByLabel("Note").fill("Half a sen");
  page.gates.a.resolve();
  await page.getByText("No sales").waitFor();
  page.gates.b.resolve();
  await page.getByText("It's <b>&amp;</b>").waitFor();
  assertEquals(await page.locator(":focus").inputValue(), "Half a sen");
  assertEquals(page.network.commands, []);
});

Deno.test("a lazy region loads when it is scrolled to, and one inside it in its turn", async () => {
  await using page = await open(() => (
    <main>
      <title>Lazy</title>
      <h1 style="height:3000px">Top</h1>
      <Region id="outer" lazy fallback="Further down">
        <p style="height:3000px">Outer</p>
        <Region id="inner" lazy fallback="Further still">
          <Counter id="Inner" />
        </Region>
      </Region>
    </main>
  ));
  await settled(page);
  assertEquals(await page.getByText("Outer").count(), 0);
  await page.getByText("Further down").scrollIntoViewIfNeeded();
  await page.getByText("Further still").scrollIntoViewIfNeeded();
  await page.getByText("Inner 0").click();
  await page.getByText("Inner 1").waitFor();
  assertEquals(page.network.commands.flatMap(({ command }) => command ?? []).length, 3);
  await assertAccessible(page);
});
