// From a user's input to the frame that shows its result, in the workbench with its sample open.

import type { Page } from "playwright-core";
import { newPage } from "../support/browser.ts";
import { workbench } from "../support/contenders.ts";
import { type Figure, median, rounded } from "../support/figure.ts";
import { launch, scratchFolder } from "../support/process.ts";

/** A server that has only just started takes twice as long. */
const WARM_UP = 60;
const ROUNDS = 31;

/** An element that is there only once the input has had its effect. */
interface Result {
  selector: string;
  text: string;
}

/** Runs in the page. Resolves after the first frame that has the result, with the time since the last input. */
function timeUntil({ selector, text }: Result): Promise<number> {
  const isShown = (): boolean => [...document.querySelectorAll(selector)].some((node) => node.textContent === text);
  if (isShown()) throw new Error(`"${text}" is shown already.`);
  const done = new AbortController();
  let input = NaN;
  for (const type of ["click", "keydown"]) {
    addEventListener(type, ({ timeStamp }) => input = timeStamp, { capture: true, signal: done.signal });
  }
  return new Promise<number>((resolve, reject) => {
    setTimeout(() => reject(new Error(`"${text}" was never shown.`)), 10_000);
    const observer = new MutationObserver(() => {
      if (!isShown()) return;
      observer.disconnect();
      // A task that is posted while a frame is being made runs after it.
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - input)));
    });
    observer.observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
  }).finally(() => done.abort());
}

async function painted(page: Page, result: Result, input: () => Promise<void>): Promise<number> {
  // A person's next input comes later than the last one's replies.
  await page.waitForTimeout(150);
  const [time] = await Promise.all([page.evaluate(timeUntil, result), page.evaluate(() => {}).then(input)]);
  return time;
}

async function figure(name: string, round: (i: number) => Promise<number>): Promise<Figure> {
  const times: number[] = [];
  for (let i = 0; i < WARM_UP + ROUNDS; i++) times.push(await round(i));
  times.splice(0, WARM_UP);
  return { name, value: median(times), unit: "ms", atMost: 50, note: `slowest ${rounded(Math.max(...times))} ms` };
}

export default async function* (): AsyncGenerator<Figure> {
  await using stack = new AsyncDisposableStack();
  const { port } = stack.use(await launch((await workbench())(`${await scratchFolder(stack)}/kv`)));
  const page = await newPage(stack);
  await page.goto(`http://127.0.0.1:${port}`);
  await page.getByRole("main").getByRole("button", { name: "New sheet" }).click();
  await page.getByLabel("New name for Sheet1").press("Enter");
  await page.keyboard.press("Control+k");
  await page.keyboard.type("sample\n");
  await page.getByRole("grid", { name: "Orders" }).waitFor();

  const folder = page.getByRole("treeitem", { name: "Samples" });
  yield await figure("A tree toggle", (i) => {
    const selector = `[role=treeitem][aria-expanded=${i % 2 === 1}] .at-tree-label`;
    return painted(page, { selector, text: "Samples" }, () => folder.locator(".at-tree-toggle").click());
  });

  yield await figure("A grid edit", async (i) => {
    await page.getByRole("grid", { name: "Orders" }).getByRole("gridcell").nth(2).click();
    await page.keyboard.type(`Edit ${i}`);
    return await painted(page, { selector: "[role=grid] td", text: `Edit ${i}` }, () => page.keyboard.press("Enter"));
  });

  yield await figure("A tab switch", (i) => {
    const text = i % 2 ? "Orders" : "Sheet1";
    const selector = "[role=tab][aria-selected=true] .at-tab-label";
    return painted(page, { selector, text }, () => page.getByRole("tab", { name: text }).click());
  });
}
