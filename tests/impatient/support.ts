import { holdReplies, hydrated, settled } from "../support/browser.ts";

export const OFFLINE = { expectedErrors: /Failed to load resource/ };
export const PHONE = { viewport: { width: 375, height: 700 } };

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const link = (page, name) => page.getByRole("link", { name, exact: true });
export const address = (page) => page.url().replace(/^http:..[^/]*/, "");
export const notices = (page) => page.locator(".at-notice > span").allTextContents();
export const focusedValue = (page) => page.evaluate(() => document.activeElement.value);

/** The title, the text and what the fields hold. */
export function shown(page) {
  return page.evaluate(() => {
    const fields = [...document.querySelectorAll("input:not([type=hidden]),select,textarea")];
    return [document.title, document.body.innerText, fields.map(({ value, checked }) => [value, checked])];
  });
}

/** Gives this answer to the browser's questions from now on, and lists them. */
export function answerDialogs(page, agrees) {
  const asked = [];
  page.removeAllListeners("dialog");
  page.on("dialog", (dialog) => {
    asked.push(dialog.type());
    return agrees ? dialog.accept() : dialog.dismiss();
  });
  return asked;
}

/** Types texts, and presses the keys that are written in braces: `"ab{Enter}"`. */
export async function keys(page, script) {
  for (const [, key, text] of script.matchAll(/\{(.+?)\}|([^{]+)/g)) {
    await (key ? page.keyboard.press(key) : page.keyboard.type(text));
  }
}

/** Does all of this before the first reply, and then waits for the last. */
export async function ahead(page, act) {
  const release = holdReplies(page);
  await act();
  release();
  await settled(page);
}

/** Holds up the pages of links and of Back, until the function that it gives is called. */
export function holdVisits(page) {
  const { promise, resolve } = Promise.withResolvers();
  page.network.beforeVisit = () => promise;
  return resolve;
}

/** A double click whose first click is answered before the second is made. */
export async function slowDoubleClick(page, target) {
  await target.click();
  await settled(page);
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  await settled(page);
}

export async function reload(page) {
  await settled(page);
  await page.reload();
  await hydrated(page);
}

export async function addTasks(page, ...titles) {
  await page.getByLabel("New task").focus();
  await keys(page, titles.map((title) => `${title}{Enter}`).join(""));
  await settled(page);
}

export const tasks = (page) => page.locator("li label").allTextContents();
