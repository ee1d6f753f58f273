import { assertEquals, assertStringIncludes } from "@std/assert";
import { instance } from "@atoll/core";
import { accounts } from "@atoll/core/auth";
import { cellAt } from "../components/grid/support.tsx";
import { BACK_DOOR, loginUrl } from "../support/accounts.tsx";
import { assertAccessible, eventually, hydrated, newPage, newTab, open, settled } from "../support/browser.ts";
import {
  address,
  addTasks,
  ahead,
  answerDialogs,
  button,
  holdVisits,
  keys,
  link,
  notices,
  OFFLINE,
  reload,
  tasks,
} from "./support.ts";

const cell = (page, row, column) => page.locator("[role=tabpanel]:not([hidden]) " + cellAt(row, column));
const firstColumn = (page) => Promise.all([1, 2, 3].map((row) => cell(page, row, 1).textContent()));
const selected = (page, role) => page.getByRole(role, { selected: true }).innerText();
const openSheet = (page) => Promise.all([selected(page, "tab"), selected(page, "treeitem")]);

async function addSheet(page, name, ...cells) {
  await keys(page, `{Alt+n}${name}{Enter}`);
  await page.getByRole("grid", { name }).waitFor();
  await hydrated(page);
  await cell(page, 1, 1).click();
  await keys(page, cells.map((text) => `${text}{Enter}`).join(""));
  await settled(page);
}

Deno.test("two tabs on two sheets each edit their own, and Back returns to the sheet before", async () => {
  await using a = await open("/");
  await addSheet(a, "X");
  const b = await newTab(a);
  await addSheet(b, "Y");
  await cell(a, 1, 1).dblclick();
  await keys(a, "For X{Enter}");
  await settled(a);
  for (const [tab, name, text] of [[a, "X", "For X"], [b, "Y", ""]]) {
    await reload(tab);
    assertEquals([await openSheet(tab), await cell(tab, 1, 1).textContent()], [[name, name], text]);
  }
  await b.goBack();
  await eventually(() => openSheet(b), ["X", "X"]);

  await using stranger = await newPage();
  await stranger.goto(a.url());
  await button(stranger, "Open a sample").waitFor();
  assertEquals(await stranger.getByText("For X").count(), 0);
});

Deno.test("a paste lands in the order that its own tab shows, and widths are the same in both", async () => {
  await using a = await open("/", { permissions: ["clipboard-read", "clipboard-write"] });
  await addSheet(a, "X", "c", "a", "b");
  const b = await newTab(a);
  await b.getByRole("columnheader", { name: "A" }).getByText("A", { exact: true }).click();
  await eventually(() => firstColumn(b), ["a", "b", "c"]);
  await a.evaluate(() => navigator.clipboard.writeText("1\n2\n3"));
  await cell(a, 1, 2).click();
  await keys(a, "{Control+v}");
  await eventually(() => cell(a, 3, 2).textContent(), "3");
  await reload(b);
  await eventually(() => firstColumn(b), ["a", "b", "c"]);
  assertEquals([await firstColumn(a), await cell(b, 1, 2).textContent()], [["c", "a", "b"], "2"]);
});

Deno.test("a grid is where it was scrolled to after a reload, and at its top in a new tab", async () => {
  await using page = await open("/");
  const top = (tab) => tab.$eval(".at-grid-scroller", (scroller) => scroller.scrollTop);
  await button(page, "Open a sample").click();
  await cell(page, 1, 1).click();
  await hydrated(page);
  await page.mouse.wheel(0, 3000);
  await cell(page, 110, 1).waitFor();
  await settled(page);
  const left = await top(page);
  await reload(page);
  await eventually(() => top(page), left);
  assertEquals(await top(await newTab(page)), 0);
});

Deno.test("what one tab shows of the tasks does not stop a tick, a rename or a deletion in another", async () => {
  await using a = await open("/tasks");
  await addTasks(a, "Milk", "Rye", "Tea");
  const b = await newTab(a);
  await b.getByRole("radio", { name: "Done" }).click();
  await eventually(() => address(b), "/tasks?show=Done");
  await ahead(a, async () => {
    await a.getByRole("checkbox", { name: "Milk" }).check();
    await button(a, "Rename Rye").click();
    await keys(a, "Oats{Enter}");
    await button(a, "Delete Tea").click();
  });
  await reload(b);
  assertEquals([await notices(a), await tasks(a), await tasks(b)], [[], ["Milk", "Oats"], ["Milk"]]);
});

/** Leaves the page showing Milk and Rye, of which another tab has deleted Milk. */
async function showDeletedMilk(page) {
  await addTasks(page, "Milk", "Rye");
  const other = await newTab(page);
  await button(other, "Delete Milk").click();
  await settled(other);
}

Deno.test("a rename of a task that another tab has deleted keeps its text, and adds no task", async () => {
  await using a = await open("/tasks");
  await showDeletedMilk(a);
  await ahead(a, async () => {
    await button(a, "Rename Milk").click();
    await keys(a, "Send invoice{Enter}");
  });
  assertStringIncludes(await a.locator(".at-notices").innerText(), "Send invoice");
  assertEquals([await tasks(a), await a.getByLabel("New task").inputValue()], [["Rye"], ""]);
});

Deno.test("typing on after a patch has taken the editor away reaches no shortcut and no other field", async () => {
  await using a = await open("/tasks");
  await showDeletedMilk(a);
  await ahead(a, async () => {
    await a.getByRole("checkbox", { name: "Rye" }).check();
    await button(a, "Rename Milk").click();
    await keys(a, "Se");
  });
  await keys(a, "nd invoice{Enter}");
  await settled(a);
  assertStringIncludes(await a.locator(".at-notices").innerText(), "Send invoice");
  assertEquals([await tasks(a), await a.getByLabel("New task").inputValue()], [["Rye"], ""]);
  await keys(a, "nTea{Enter}");
  await eventually(() => tasks(a), ["Rye", "Tea"]);
});

Deno.test("a sheet that another tab closes can still be edited, and one that it deletes keeps the typed text", async () => {
  await using a = await open("/");
  await addSheet(a, "X");
  await addSheet(a, "Y");
  const b = await newTab(a, "/");
  const [name] = await openSheet(b);
  await button(a, `Close ${name}`).click();
  await settled(a);
  await cell(b, 1, 1).click();
  await keys(b, "Kept{Enter}");
  await reload(b);
  assertEquals([await openSheet(b), await cell(b, 1, 1).textContent()], [[name, name], "Kept"]);

  answerDialogs(a, true);
  await a.getByRole("treeitem", { name }).press("Delete");
  await settled(a);
  await cell(b, 2, 1).click();
  await settled(b);
  await keys(b, "Stray{Enter}");
  await settled(b);
  assertStringIncludes(await b.locator(".at-notices").innerText(), "Stray");
  assertEquals(await firstColumn(b), ["", "", ""]);
});

Deno.test("a cell that is typed into while Back is on its way is saved in the sheet that was shown", async () => {
  await using page = await open("/");
  await addSheet(page, "X");
  await addSheet(page, "Y");
  const release = holdVisits(page);
  await page.goBack();
  await keys(page, "For Y");
  release();
  await eventually(() => openSheet(page), ["X", "X"]);
  assertEquals(await firstColumn(page), ["", "", ""]);
  await page.goForward();
  await eventually(() => firstColumn(page), ["For Y", "", ""]);
});

Deno.test("half a new task stays through Back to another filter", async () => {
  await using page = await open("/tasks");
  await page.getByRole("radio", { name: "Open" }).click();
  await eventually(() => address(page), "/tasks?show=Open");
  await page.getByLabel("New task").fill("Half");
  await page.goBack();
  await eventually(() => page.getByRole("radio", { name: "All" }).isChecked(), true);
  assertEquals(await page.getByLabel("New task").inputValue(), "Half");
});

async function submitAccount(page, name) {
  await page.getByLabel("Email").fill("ann@example.com");
  await page.getByLabel("Password", { exact: true }).fill("correct horse");
  await button(page, name).click();
}

Deno.test("signing out hides the tasks in every tab, and signing in brings them back", async () => {
  await using a = await open("/register?next=/tasks");
  await submitAccount(a, "Create account");
  await a.waitForURL("**/tasks");
  await hydrated(a);
  await addTasks(a, "Private");
  const b = await newTab(a, "/");
  await button(b, /^User menu/).click();
  await b.getByText("Sign out", { exact: true }).click();

  await a.getByRole("alertdialog", { name: "You have been signed out." }).waitFor();
  assertEquals(await a.getByText("Private").isVisible(), false);
  await assertAccessible(a);
  await link(a, "Sign in").click();
  await submitAccount(a, "Sign in");
  await eventually(() => tasks(a), ["Private"]);
});

function Counter() {
  const { state, command } = instance("counter", { n: 0 }, { scope: "user" });
  return <button type="button" {...command("add", () => state.n++)}>Count {state.n}</button>;
}

const openAsAnn = () =>
  open({ "index.tsx": Counter, ...BACK_DOOR }, {
    path: loginUrl("ann@example.com"),
    app: { auth: accounts() },
    ...OFFLINE,
  });

Deno.test("work after a session was ended elsewhere is not done as a guest, and goes on after signing in", async () => {
  await using page = await openAsAnn();
  await using elsewhere = await newPage();
  await elsewhere.goto(new URL(loginUrl("ann@example.com", { next: "/login/out?all=1" }), page.url()).href);
  await button(page, "Count 0").click();
  await link(page, "Sign in").waitFor();
  assertEquals(await page.getByRole("button", { name: "Retry" }).count(), 0);
  await newTab(page, loginUrl("ann@example.com"));
  await button(page, "Count 1").waitFor();
});

Deno.test("when someone else signs in, a tab offers Reload, and does nothing in their name", async () => {
  await using page = await openAsAnn();
  await button(page, "Count 0").click();
  await button(page, "Count 1").waitFor();
  await newTab(page, loginUrl("bob@example.com"));
  await page.getByRole("alertdialog", { name: "Someone else is signed in now." }).waitFor();
  await button(page, "Reload").click();
  await button(page, "Count 0").waitFor();
});
