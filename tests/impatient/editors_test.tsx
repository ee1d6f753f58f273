import { assert, assertEquals } from "@std/assert";
import { instance, refuse } from "@atoll/core";
import { InlineEdit } from "@atoll/core/components";
import { cellAt, counting, STOCK, stockPage } from "../components/grid/support.tsx";
import { captureErrors } from "../support/app.ts";
import {
  assertAccessible,
  eventually,
  focusedName,
  holdReplies,
  hydrated,
  newTab,
  open,
  settled,
} from "../support/browser.ts";
import { addTasks, ahead, button, focusedValue, keys, notices, OFFLINE, reload, tasks } from "./support.ts";

const node = (page, name) => page.getByRole("treeitem", { name, exact: true });
const nodes = (page) => page.getByRole("treeitem").allTextContents();
const cell = (page, row, column) => page.locator(cellAt(row, column)).locator("visible=true");
const column = (page, n) => page.locator(`tbody tr[data-row] > :nth-child(${n + 1})`).allTextContents();

Deno.test("F2 and Delete clear a node's name and not the node, and no letter of the new one is lost", async () => {
  await using page = await open("/gallery/tree");
  await node(page, "Notes.md").focus();
  await ahead(page, () => keys(page, "{F2}{Delete}Quarterly{Enter}"));
  await reload(page);
  assertEquals((await nodes(page)).at(-1), "Quarterly");
});

Deno.test("a tab is renamed before any reply, and a click on another tab saves it and shows that one", async () => {
  await using page = await open("/gallery/tabs");
  await page.getByRole("tab", { name: "Notes" }).focus();
  await ahead(page, async () => {
    await keys(page, "{F2}{Delete}Quarterly figures for the board");
    await page.getByRole("tab", { name: "Orders" }).click();
  });
  await reload(page);
  assertEquals(await page.getByRole("tab").allTextContents(), ["Quarterly figures for the board", "Orders"]);
  assertEquals(await page.getByRole("tab", { selected: true }).textContent(), "Orders");
});

Deno.test("a task is renamed before any reply, and what is typed next goes to the field that was clicked", async () => {
  await using page = await open("/tasks");
  await addTasks(page, "Milk");
  await ahead(page, async () => {
    await button(page, "Rename Milk").click();
    await keys(page, "Send invoice{Enter}");
    assertEquals(await tasks(page), ["Send invoice"]);
    await page.getByLabel("New task").click();
    await keys(page, "Ca");
  });
  await keys(page, "ll{Enter}");
  await reload(page);
  assertEquals(await tasks(page), ["Send invoice", "Call"]);
});

Deno.test("an arrow ends an edit that typing began, whether or not the reply has come", async () => {
  await using page = await open(stockPage());
  await cell(page, 1, 2).click();
  for (const step of ["10", "{ArrowDown}", "20", "{ArrowDown}", "30", "{Enter}"]) {
    await keys(page, step);
    await settled(page);
  }
  await cell(page, 1, 1).click();
  await ahead(page, () => keys(page, "10{ArrowDown}20{ArrowDown}30{Enter}"));
  await reload(page);
  assertEquals([await column(page, 1), await column(page, 2)], [["10", "20", "30", "Salt"], ["10", "20", "30", "2"]]);
});

Deno.test("a cell is saved by a click on the empty area, and by a reload", async () => {
  await using page = await open(stockPage());
  const away = () => page.locator(".at-grid-scroller").click({ position: { x: 300, y: 400 } });
  await cell(page, 1, 1).click();
  await keys(page, "Chai");
  await away();
  await cell(page, 1, 3).dblclick();
  await page.getByRole("combobox", { name: "Kind, row 1" }).selectOption("Food");
  await away();
  await cell(page, 1, 2).click();
  await keys(page, "9");
  await reload(page);
  await eventually(async () => {
    await settled(page);
    return (await page.locator("tr[data-row='1'] > td").allTextContents()).slice(0, 3);
  }, ["Chai", "9", "Food"]);
});

Deno.test("sheets are made, named and filled in before any reply, and a change of sheet saves", async () => {
  await using page = await open("/");
  await ahead(page, () => keys(page, "{Alt+n}One{Enter}{Alt+n}{Delete}Twp{Backspace}o{Enter}"));
  assertEquals(await nodes(page), ["Untitled", "One", "Two"]);
  await cell(page, 1, 1).click();
  await ahead(page, async () => {
    await keys(page, "kept");
    await page.getByRole("tab", { name: "One" }).click();
  });
  await node(page, "Two").click();
  await reload(page);
  assertEquals(await cell(page, 1, 1).textContent(), "kept");
});

Deno.test("what is typed after New folder reaches that folder, though the user has clicked on", async () => {
  await using page = await open("/", OFFLINE);
  await page.context().setOffline(true);
  for (const name of ["Letters", "Bills{Enter}", "Pho"]) {
    await button(page, "New folder").click();
    await keys(page, name);
  }
  assertEquals(await page.locator(".at-held-keys").textContent(), "Pho");
  await page.context().setOffline(false);
  await eventually(() => focusedValue(page), "Pho");
  await keys(page, "tos");
  await node(page, "Letters").click();
  await reload(page);
  assertEquals(await nodes(page), ["Letters", "Bills", "Photos"]);
});

Deno.test("a name that is typed after choosing from the palette or a menu waits for its field", async () => {
  await using page = await open("/");
  await ahead(page, () => keys(page, "{Control+k}new folder{Enter}Plans{Enter}"));
  await ahead(page, async () => {
    await node(page, "Plans").click({ button: "right" });
    await keys(page, "{Enter}{End} 2027{Enter}");
  });
  assertEquals(await nodes(page), ["Plans 2027"]);
});

Deno.test("the keys that waited for a command which fails are shown, and go to no other control", async () => {
  await using page = await open(() => {
    const { command } = instance("x", {});
    return <button type="button" {...command("new", () => refuse("No room."))}>New</button>;
  });
  await ahead(page, async () => {
    await button(page, "New").click();
    await keys(page, "My name{Enter}");
  });
  assertEquals(await notices(page), ["No room.", "Not saved: “My name ”."]);
  assertEquals(page.network.commands.filter(({ command }) => command).length, 1);
});

Deno.test("a search is typed, walked and chosen from before its list has come", async () => {
  await using page = await open("/gallery/search");
  const field = page.getByRole("combobox", { name: "Find a city" });
  await field.fill("mo");
  await settled(page);
  const second = await page.locator("#cities [role=option] .at-search-text").nth(1).textContent();
  await field.fill("");
  await settled(page);
  await ahead(page, () => keys(page, "mo{ArrowDown}{Enter}"));
  await ahead(page, async () => {
    await keys(page, "zz");
    await page.getByRole("option", { name: "Bogotá" }).click();
  });
  assertEquals(await notices(page), [`You chose ${second}.`, "You chose Bogotá."]);
});

Deno.test("a refused cell keeps its text and its reason, and the cells after it are stored", async () => {
  await using page = await open(stockPage());
  await cell(page, 1, 2).click();
  await ahead(page, () => keys(page, "4x{Enter}5{Enter}6"));
  assertEquals(await focusedValue(page), "6");
  assertEquals(await page.getByLabel("Price, row 1").inputValue(), "4x");
  assertEquals(await page.getByRole("alert").textContent(), "“4x” is not a number. Write it like 1234.5.");
  await page.getByLabel("Price, row 1").click();
  await keys(page, "{End}{Backspace}{Enter}");
  await reload(page);
  assertEquals(await column(page, 2), ["4", "5", "6", "2"]);
});

Deno.test("an arrow after a paste leaves the pasted cells, for Delete and for an editor", async () => {
  await using page = await open(stockPage(), { permissions: ["clipboard-read", "clipboard-write"] });
  await page.evaluate(() => navigator.clipboard.writeText("1\n2\n3"));
  await ahead(page, async () => {
    await cell(page, 1, 1).click();
    await keys(page, "{Control+v}{ArrowDown}{Delete}");
    await cell(page, 1, 2).click();
    await keys(page, "{Control+v}{ArrowDown}{F2}0{Enter}");
  });
  await reload(page);
  assertEquals([await column(page, 1), await column(page, 2)], [["1", "", "3", "Salt"], ["1", "20", "3", "2"]]);
});

Deno.test("a change that arrives under an open editor is not replaced unseen", async () => {
  await using page = await open(stockPage());
  const other = await newTab(page);
  await cell(other, 1, 1).click();
  await settled(page);
  await keys(other, "theirs{Enter}");
  await settled(other);
  await ahead(page, () => cell(page, 1, 1).click().then(() => keys(page, "mine")));
  await keys(page, "{Enter}");
  await page.getByText("This was changed to “theirs” meanwhile.").waitFor();
});

Deno.test("one key that waits under the palette reaches the new folder", async () => {
  await using page = await open("/");
  await keys(page, "{Control+k}sample{Enter}");
  await cell(page, 1, 1).click();
  await keys(page, "{Control+k}new fol");
  await settled(page);
  await ahead(page, () => keys(page, "{Enter}P"));
  assertEquals([await focusedValue(page), await notices(page)], ["P", []]);
});

Deno.test("typing in a dialog that has just opened replaces the old name", async () => {
  await using page = await open(stockPage());
  await page.getByRole("columnheader", { name: "Item" }).click({ button: "right" });
  await settled(page);
  await ahead(page, async () => {
    await page.getByRole("menuitem", { name: "Rename…" }).click();
    await keys(page, "Product{Enter}");
  });
  assertEquals(await page.locator("th[aria-label]").first().getAttribute("aria-label"), "Product");
});

Deno.test("the text of a node's editor is selected by dragging over it", async () => {
  await using page = await open("/gallery/tree");
  await node(page, "Notes.md").press("F2");
  await keys(page, "{End}");
  await settled(page);
  const { x, y } = await page.getByRole("textbox").boundingBox();
  await page.mouse.move(x + 120, y + 10);
  await page.mouse.down();
  await page.mouse.move(x + 1, y + 10, { steps: 5 });
  await page.mouse.up();
  await keys(page, "x");
  assertEquals(await focusedValue(page), "x");
});

Deno.test("entries past the rows that the page has wait for those rows", async () => {
  const saved = [];
  const source = () => ({ ...counting(1000), update: (rows) => saved.push(`${rows[0].id}=${rows[0].cells.name}`) });
  await using page = await open(stockPage({ source }));
  await settled(page);
  const last = await page.locator(".at-grid-gap").first().evaluate((gap) => +gap.previousElementSibling.dataset.row);
  await cell(page, last, 1).evaluate((cell) => cell.focus({ preventScroll: true }));
  await ahead(page, () => keys(page, "a{Enter}b{Enter}c{Enter}"));
  await eventually(() => saved, [`${last}=a`, `${last + 1}=b`, `${last + 2}=c`]);
});

Deno.test("a text too long to be in the page is edited whole", async () => {
  const long = "x".repeat(5000);
  await using page = await open(stockPage({ initial: { ...STOCK, rows: [[long]] } }));
  assert(!(await page.content()).includes(long));
  await cell(page, 1, 1).click();
  await ahead(page, () => keys(page, "{F2}!"));
  assertEquals(await focusedValue(page), `${long}!`);
});

Deno.test("patches leave an open editor its caret and its composition", async () => {
  await using page = await open("/gallery/tree");
  const ime = await page.context().newCDPSession(page);
  await node(page, "Notes.md").focus();
  await ahead(page, async () => {
    await keys(page, "{F2}{Home}");
    await ime.send("Input.imeSetComposition", { text: "ni", selectionStart: 2, selectionEnd: 2 });
  });
  await ime.send("Input.insertText", { text: "你" });
  assertEquals(await focusedValue(page), "你Notes.md");
});

function Title({ check = () => {} }) {
  const { state } = instance("report", { title: "Draft" });
  const save = (title) => {
    check();
    state.title = title;
  };
  return (
    <main>
      <title>Report</title>
      <h1>Report</h1>
      <InlineEdit id="title" label="Title" value={state.title} onSave={save} />
    </main>
  );
}

Deno.test("an edit does not replace another tab's change until its user has been told of that", async () => {
  await using page = await open(Title);
  const other = await page.context().newPage();
  await other.goto("/");
  for (const [tab, title] of [[other, "Theirs"], [page, "Mine"]]) {
    await eventually(async () => {
      await button(tab, "Title: Draft").press("Enter");
      return await focusedName(tab);
    }, "Title");
    await keys(tab, `${title}{Enter}`);
    await settled(tab);
  }
  assertEquals(
    await page.getByRole("alert").textContent(),
    "This was changed to “Theirs” meanwhile. Save again to replace that.",
  );
  await assertAccessible(page);
  await keys(page, "{Enter}");
  await reload(page);
  assertEquals(await page.locator("#title").textContent(), "Mine");
});

Deno.test("a save that fails gives the text back, and Retry stores it", async () => {
  using _errors = captureErrors();
  let isBroken = true;
  await using page = await open(() => <Title check={() => assert(!isBroken)} />, OFFLINE);
  await button(page, "Title: Draft").click();
  await keys(page, "Final{Enter}");
  await page.getByText("Something went wrong").waitFor();
  assertEquals(await focusedValue(page), "Final");
  isBroken = false;
  await button(page, "Retry").click();
  await button(page, "Title: Final").waitFor();
  await eventually(() => page.getByRole("textbox").count(), 0);
});

Deno.test("the text of a node that another tab has deleted is shown, and not lost", async () => {
  await using page = await open("/gallery/tree");
  const other = await page.context().newPage();
  other.on("dialog", (dialog) => dialog.accept());
  await other.goto(page.url());
  await hydrated(other);
  await node(page, "Notes.md").press("F2");
  await settled(page);
  await node(other, "Notes.md").press("Delete");
  await settled(other);
  const release = holdReplies(page);
  await keys(page, "Long thought{Enter}");
  release();
  await page.getByText("Not saved: “Long thought”. That is no longer available.").waitFor();
});
