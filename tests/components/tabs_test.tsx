import { assert, assertEquals, assertRejects } from "@std/assert";
import { instance, load, refuse, toast } from "@atoll/core";
import { Tabs, tabs } from "@atoll/core/components";
import { visit } from "@atoll/core/testing";
import { appWith, captureErrors } from "../support/app.ts";

const named = (...labels) => labels.map((label) => ({ key: label.toLowerCase(), label }));
const labels = (user) => user.getAll("tab").map((tab) => tab.name);
const tab = (name) => ({ role: "tab", name });
const active = (user) => user.get("tab", { selected: true }).text;
const notices = (user) => user.notices.map(({ text }) => text);

/** A page of tabs, with a button for each of `buttons`. */
function page({ initial = named("Report", "Budget", "Plan"), options, buttons = {}, content, ...props } = {}) {
  return () => {
    const docs = tabs("docs", { initial, ...options });
    const { command } = instance("page", {});
    return (
      <main>
        {Object.entries(buttons).map(([name, run]) => (
          <button
            key={name}
            type="button"
            {...command(name, () => run(docs))}
          >
            {name}
          </button>
        ))}
        <Tabs of={docs} onNew={() => docs.open()} {...props}>
          {content ?? ((tab) => <p>Content of {tab.key} {tab.data}</p>)}
        </Tabs>
      </main>
    );
  };
}

const TwoTabs = page({ initial: named("Report", "Budget") });

Deno.test("closing the active tab shows its neighbour", async () => {
  await using user = await visit(TwoTabs);
  await user.click("Close Report");
  assertEquals(user.get("tab", { selected: true }).text, "Budget");
});

Deno.test("a click, Enter or Space shows a tab, whose panel it names", async () => {
  await using user = await visit(page());
  await user.click("Budget");
  const panel = user.get("tabpanel", { name: "Budget" });
  assertEquals(panel.text, "Content of budget");
  assertEquals(user.get("tab", { selected: true }).attribute("aria-controls"), panel.attribute("id"));
  await user.press("enter", tab("Plan"));
  assertEquals(active(user), "Plan");
  await user.press("space", tab("Report"));
  assertEquals(user.get("tabpanel").text, "Content of report");
});

Deno.test("a tab opens in front or behind, and a key that is open is only shown", async () => {
  const buttons = {
    Front: (docs) => docs.open({ key: "f", label: "F" }),
    Behind: (docs) => docs.open({ key: "b", label: "B" }, { behind: true }),
    Again: (docs) => docs.open({ key: "report", label: "Other" }),
  };
  await using user = await visit(page({ initial: named("Report"), buttons }));
  await user.click("Front");
  await user.click("Behind");
  assertEquals(active(user), "F");
  await user.click("Again");
  assertEquals([labels(user), active(user)], [["Report", "F", "B"], "Report"]);
});

Deno.test("new tabs are numbered, and the last one to close leaves the empty state", async () => {
  await using user = await visit(page({ initial: [] }));
  user.assertText("No open tabs");
  await user.click("New tab");
  await user.click("New tab");
  assertEquals([labels(user), active(user)], [["Tab 1", "Tab 2"], "Tab 2"]);
  user.assertNoText("No open tabs");
  await user.press("delete", tab("Tab 2"));
  assertEquals(user.focused.name, "Tab 1");
  await user.press("delete");
  user.assertText("No open tabs");
  assertEquals(user.focused.name, "New tab");
});

Deno.test("the words, the empty state and the actions are the app's to give", async () => {
  await using user = await visit(page({
    initial: [{}],
    options: { labels: { numbered: "Blatt {number}" } },
    labels: { close: "{label} schließen" },
    searchLabels: { empty: "Kein Treffer" },
    onNew: undefined,
    empty: <p>Nichts offen</p>,
    actions: <a href="/">Hilfe</a>,
  }));
  await user.click({ role: "button", name: "All tabs" });
  await user.type("Search tabs", "zz");
  user.assertText("Kein Treffer");
  await user.click("Blatt 1 schließen");
  assertEquals(user.focused.text, "Nichts offen");
  assertEquals([user.findAll("New tab").length, user.getAll("link").length], [0, 1]);
});

Deno.test("a tab stays open if it is not canClose, or if the app refuses", async () => {
  await using user = await visit(page({
    initial: [{ label: "Home", canClose: false }, ...named("Report", "Budget")],
    onClose: (tab) => tab.key === "report" ? refuse("Save it first.") : toast(`Closed ${tab.label}`),
  }));
  assertEquals(user.findAll("Close Home"), []);
  await user.press("delete", tab("Home"));
  await user.click("Close Report");
  assertEquals(notices(user), ["Save it first."]);
  await user.click("Close Budget");
  assertEquals([notices(user), labels(user)], [["Closed Budget"], ["Home", "Report"]]);
});

Deno.test("a refused name stays in the field until it is mended or given up", async () => {
  const onRename = (tab, label) => label === "Plan" ? refuse("Taken.") : toast(`${tab.label} is now ${label}`);
  await using user = await visit(page({ onRename }));
  await user.press("f2", tab("Budget"));
  assertEquals(user.focused.value, "Budget");
  for (
    const [text, message] of [
      ["Plan", "Taken."],
      ["  ", "A tab needs a name. Type one."],
      ["x".repeat(1001), "Cannot rename the tab: 1001 characters is over the limit of 1000. Shorten the name."],
    ]
  ) {
    await user.type("Tab name", text);
    await user.press("enter");
    assertEquals([notices(user), user.find("Tab name").value], [[message], text]);
  }
  await user.type("Tab name", " Costs ");
  await user.press("enter");
  assertEquals([notices(user), user.focused.name], [["Budget is now Costs"], "Costs"]);

  await user.click("Plan", { gesture: "click click" });
  await user.type("Tab name", "Never");
  await user.press("esc");
  assertEquals([labels(user), user.findAll("Tab name")], [["Report", "Costs", "Plan"], []]);
});

Deno.test("tabs that are not canRename do not listen for F2", async () => {
  await using user = await visit(page({ canRename: false }));
  await assertRejects(() => user.press("f2", tab("Report")), Error, "Nothing listens");
});

Deno.test("a tab is dropped before or after another, in either direction", async () => {
  await using user = await visit(page());
  for (
    const [from, to, place, expected] of [
      ["Report", "Plan", "before", "Budget Report Plan"],
      ["Budget", "Plan", "after", "Report Plan Budget"],
      ["Budget", "Report", "after", "Report Budget Plan"],
      ["Plan", "Report", "before", "Plan Report Budget"],
    ]
  ) {
    await user.drag(tab(from), tab(to), place);
    assertEquals([labels(user).join(" "), active(user)], [expected, "Report"]);
  }
});

Deno.test("replacing a tab keeps its place and changes its content", async () => {
  const buttons = { Replace: (docs) => docs.replace("report", { label: "Draft", data: "v2" }) };
  await using user = await visit(page({ buttons }));
  await user.click("Replace");
  assertEquals([labels(user), user.get("tabpanel").text], [["Draft", "Budget", "Plan"], "Content of report v2"]);
});

Deno.test("tabs, their order and the active one survive a restart", async () => {
  using kv = await Deno.openKv(":memory:");
  const start = () => appWith({ "index.tsx": page() }, { kv });
  let running = await start();
  const app = new Proxy({}, { get: (_, name) => running[name] });
  await using user = await visit("/", { app });
  await user.click("New tab");
  await user.click("Close Report");
  await user.press("mod+shift+left", tab("Plan"));
  await user.click("Budget");
  await running.close();
  running = await start();
  await user.reload();
  assertEquals([labels(user), active(user)], [["Plan", "Budget", "Tab 1"], "Budget"]);
  await running.close();
});

Deno.test("tabs of the page's scope start again on a reload", async () => {
  await using user = await visit(page({ options: { scope: "page" } }));
  await user.click("Close Report");
  assertEquals(labels(user), ["Budget", "Plan"]);
  await user.reload();
  assertEquals(labels(user), ["Report", "Budget", "Plan"]);
});

Deno.test("a hidden tab is not rendered, and is brought up to date when shown", async () => {
  const rendered = new Set();
  let [total, queries] = [0, 0];
  const content = ({ key }) => (rendered.add(key), <p>{key} has {load("total", () => (queries++, total))}</p>);
  await using user = await visit(page({ content, buttons: { Add: () => total++ } }));
  assertEquals([...rendered], ["report"]);
  await user.click("Budget");
  assertEquals(queries, 2);
  rendered.clear();
  await user.click("Add");
  assertEquals([...rendered], ["budget"]);
  assert(user.html.includes("report has 0"));
  await user.click("Report");
  assertEquals(user.get("tabpanel").text, "report has 1");
});

Deno.test("a tab that was closed in another window is not shown", async () => {
  await using user = await visit(page());
  await (await user.newTab()).click("Close Plan");
  await user.click("Plan");
  assertEquals([labels(user), active(user), user.notices.length], [["Report", "Budget"], "Report", 1]);
});

Deno.test("the hundred-and-first tab is refused, but an open one can still be asked for", async () => {
  const initial = Array.from({ length: 100 }, () => ({}));
  await using user = await visit(page({ initial, buttons: { Last: (docs) => docs.open({ key: "tab-100" }) } }));
  await user.click({ selector: "[id='docs:new']" });
  assertEquals(notices(user), ["Cannot open another tab: the limit is 100. Close one first."]);
  await user.click({ selector: "main > button" });
  assertEquals(active(user), "Tab 100");
});

Deno.test("too many initial tabs, or a key that is no text, is an error that says so", async () => {
  for (
    const [initial, message] of [
      [Array(101).fill({}), `Cannot make tabs "docs" with 101 initial tabs. Give at most 100.`],
      [[{ key: 7 }], `Cannot open a tab of "docs" with the number 7 as key. Give a text.`],
    ]
  ) {
    using errors = captureErrors();
    const app = await appWith({ "index.tsx": page({ initial }) });
    await (await app.request("/")).text();
    await app.close();
    assert(errors.lines.join().includes(message));
  }
});

Deno.test("any text serves as a key and a label", async () => {
  const texts = [`<b>"x"&`, "报告 一", "🎉", "w".repeat(500), "{label} $&"];
  await using user = await visit(page({ initial: texts.map((text) => ({ key: text, label: text })) }));
  for (const text of texts) {
    await user.click(user.get("tab", { name: text }));
    assertEquals([active(user), user.get("tabpanel", { name: text }).text], [text, `Content of ${text}`]);
    await user.click(`Close ${text}`);
  }
  user.assertText("No open tabs");
});
