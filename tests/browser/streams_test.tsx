import { assertEquals } from "@std/assert";
import { eventStream, instance, socket } from "@atoll/core";
import { accounts, requireUser } from "@atoll/core/auth";
import { aborted } from "../streams/support.ts";
import { BACK_DOOR, loginUrl } from "../support/accounts.tsx";
import { eventually, open, settled } from "../support/browser.ts";

const extensionsOf = (page) =>
  page.evaluate(() =>
    performance.getEntriesByType("resource").flatMap(({ name }) => /\/(sse|ws)-/.exec(name)?.[1] ?? [])
  );

Deno.test("streams load their extensions when a patch or a fragment brings them, and outlast patches", async () => {
  const runs = { short: 0, open: 0 };
  function Page() {
    const { state, command } = instance("page", { step: 0 });
    return (
      <main>
        <button type="button" {...command("next", () => state.step++)}>Next</button>
        <output>{state.step}</output>
        {state.step > 0 && <pre id="short" hx-sse:connect="/short" hx-swap="beforeend" />}
        {state.step > 0 && state.step < 3 && <p id="long" hx-sse:connect="/long" />}
        <button type="button" hx-get="/chat" hx-target="#chat">Chat</button>
        <div id="chat" />
      </main>
    );
  }
  const Chat = () => (
    <div hx-ws:connect="/echo" hx-target="#said" hx-swap="beforeend">
      <p id="said" />
      <form hx-ws:send>
        <input name="text" aria-label="Text" />
      </form>
    </div>
  );
  async function* short() {
    runs.short++;
    yield "a\n\n<b>";
    yield <i>c</i>;
  }
  async function* long(signal) {
    runs.open++;
    yield "Waiting";
    await aborted(signal);
    runs.open--;
  }
  const echo = { connect: (client) => client.send("Hi "), message: (client, { text }) => client.send(text) };
  await using page = await open({
    "index.tsx": Page,
    "chat.tsx": Chat,
    "short.ts": { handler: () => eventStream(short) },
    "long.ts": { handler: () => eventStream(long) },
    "echo.ts": { handler: () => socket(echo) },
  }, { init: () => addEventListener("htmx:sse:close", ({ target }) => target.ariaLabel = "Ended") });
  const texts = () => page.locator("#short, #long, #said").allTextContents();
  const next = () => page.getByText("Next").click().then(() => settled(page));
  assertEquals(await extensionsOf(page), []);

  await next();
  await eventually(texts, ["a\n\n<b>c", "Waiting"]);
  await page.getByLabel("Ended").waitFor();
  assertEquals(await extensionsOf(page), ["sse"]);
  await next();
  await page.getByText("Chat").click();
  await page.getByText("Hi").waitFor();
  await page.getByLabel("Text").fill("42");
  await page.keyboard.press("Enter");
  await eventually(texts, ["a\n\n<b>c", "Waiting", "Hi 42"]);
  assertEquals([await extensionsOf(page), runs], [["sse", "ws"], { short: 1, open: 1 }]);

  await next();
  await eventually(() => runs, { short: 1, open: 0 });
});

Deno.test("a page whose guarded stream ends on signing out goes to sign in", async () => {
  async function* news(signal) {
    yield "News";
    await aborted(signal);
  }
  await using page = await open({
    ...BACK_DOOR,
    "index.tsx": () => <p hx-sse:connect="/in" />,
    "in/_middleware.ts": requireUser(),
    "in/index.ts": { handler: () => eventStream(news) },
  }, { app: { auth: accounts() }, path: loginUrl("ann@example.com") });
  await page.getByText("News").waitFor();
  await page.evaluate(() => fetch("/login/out").then((res) => res.text()));
  await page.waitForURL(/\/login\?/);
});
