import { assertEquals } from "@std/assert";
import { instance } from "@atoll/core";
import { open, settled } from "../support/browser.ts";
import { stoppedClock } from "../support/clock.ts";

Deno.test("clicks past the rate are told to wait, and then all run once and in order", async () => {
  function Digits() {
    const { state, command } = instance("x", { typed: "" });
    return (
      <main>
        {[..."0123456789AB"].map((sign) => (
          <button
            key={sign}
            type="button"
            {...command(sign, () => state.typed += sign)}
          >
            {sign}
          </button>
        ))}
        <output>{state.typed}</output>
      </main>
    );
  }
  await using page = await open(Digits, { app: { maxCommandRate: 1 }, expectedErrors: /429/ });
  // The server's time stands still until the browser has been refused.
  {
    using _clock = stoppedClock();
    await page.evaluate(() => document.querySelectorAll("main button").forEach((button) => button.click()));
    await page.getByText("Too much at once").waitFor();
    assertEquals(await page.locator("output").textContent(), "0123456789");
  }
  await settled(page);
  assertEquals(await page.locator("output").textContent(), "0123456789AB");
  assertEquals(await page.getByText("Too much at once").count(), 0);
});

Deno.test("the policy stops script in raw HTML and in a frame's srcdoc", async () => {
  const html = (name) => `<script>top.ran = "${name}"</script><p>${name}</p>`;
  const Page = () => (
    <main>
      {/* deno-lint-ignore react-no-danger */}
      <div dangerouslySetInnerHTML={{ __html: html("raw") }} />
      <iframe title="Frame" srcdoc={html("framed")} />
    </main>
  );
  await using page = await open(Page, { expectedErrors: /Content Security Policy/ });
  await page.frameLocator("iframe").getByText("framed").waitFor();
  assertEquals(await page.evaluate(() => globalThis.ran), undefined);
});
