import type { Browser, Page } from "playwright-core";

/** A page in the browser that the tests use. It is closed with the stack. */
export async function newPage(stack: AsyncDisposableStack): Promise<Page> {
  // By a URL, which keeps the tests' untyped code out of the type check.
  const tests: { launchChromium(): Promise<Browser> } = await import(
    new URL("../../tests/support/chromium.ts", import.meta.url).href
  );
  const browser = stack.adopt(await tests.launchChromium(), (browser) => browser.close());
  return await browser.newPage({ viewport: { width: 1400, height: 800 } });
}
