import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import * as model from "../../components/tabs/tabs_model.ts";

const numbered = (number) => `Tab ${number}`;
const key = fc.constantFrom("a", "b", "c", "", "tab-2", "__proto__", "报告");
const step = fc.record({
  verb: fc.constantFrom("open", "open", "new", "show", "close", "rename", "replace", "move"),
  key,
  behind: fc.boolean(),
  index: fc.integer({ min: -2, max: 9 }),
});

function apply(state, { verb, key, behind, index }) {
  if (verb === "open") return model.openTab(state, { key, label: `Label ${key}` }, { behind, numbered });
  if (verb === "new") return model.openTab(state, {}, { behind, numbered });
  if (verb === "show") return model.showTab(state, key);
  if (verb === "close") return model.closeTab(state, key);
  if (verb === "rename") return model.renameTab(state, key, `Name ${index}`);
  if (verb === "replace") return model.replaceTab(state, key, { data: index });
  return model.moveTab(state, key, index);
}

/** Checks every step of many random histories. */
async function always(check) {
  const property = fc.property(fc.array(step, { maxLength: 40, size: "max" }), (steps) => {
    const after = model.noTabs();
    const history = [];
    for (const step of steps) {
      const before = structuredClone(after);
      const result = apply(after, step);
      check({ ...step, before, after, result, history, at: keys(before).indexOf(step.key) });
      history.push({ verb: step.verb, result });
    }
  });
  await fc.assert(property, { seed: 3, numRuns: 200 });
}

const keys = (state) => state.tabs.map((tab) => tab.key);
const others = (state, key) => state.tabs.filter((tab) => tab.key !== key);

Deno.test("keys and revisions are unique, and one tab is active unless none is open", () =>
  always(({ after }) => {
    assertEquals(new Set(keys(after)).size, after.tabs.length);
    assertEquals(new Set(after.tabs.map((tab) => tab.revision)).size, after.tabs.length);
    assert(after.tabs.length === 0 ? after.active === undefined : keys(after).includes(after.active));
  }));

Deno.test("a change to one tab leaves the others and their order alone", () =>
  always(({ key, before, after, result }) => {
    assertEquals(others(after, result.key ?? key), others(before, result.key ?? key));
  }));

Deno.test("a key that is not open changes nothing", () =>
  always(({ verb, before, after, result, at }) => {
    if (verb === "open" || verb === "new") return;
    assertEquals(result, at >= 0);
    if (at < 0) assertEquals(after, before);
  }));

Deno.test("opening adds a key once, at the end, and shows it unless it is behind another", () =>
  always(({ verb, key, behind, before, after, at }) => {
    if (verb !== "open") return;
    if (at >= 0) assertEquals(after.tabs, before.tabs);
    else assertEquals(keys(after), [...keys(before), key]);
    assertEquals(after.active, behind ? before.active ?? key : key);
  }));

Deno.test("a new tab never gets the key or the label of an earlier new tab", () =>
  always(({ verb, before, result, history }) => {
    if (verb !== "new") return;
    const earlier = [...before.tabs, ...history.filter(({ verb }) => verb === "new").map(({ result }) => result)];
    assert(earlier.every((tab) => tab.key !== result.key && tab.label !== result.label));
  }));

Deno.test("closing the active tab shows the one now in its place, and closing another shows the same", () =>
  always(({ verb, key, before, after, at }) => {
    if (verb !== "close") return;
    assert(!keys(after).includes(key));
    assertEquals(after.active, before.active === key ? keys(after)[at] ?? keys(after).at(-1) : before.active);
  }));

Deno.test("renaming and moving keep the content, replacing renews it, and none shows another tab", () =>
  always(({ verb, key, index, before, after, at }) => {
    if (at < 0 || !["rename", "move", "replace"].includes(verb)) return;
    const old = before.tabs[at];
    const place = verb === "move" ? Math.min(Math.max(index, 0), before.tabs.length - 1) : at;
    const changes = { rename: { label: `Name ${index}` }, replace: { data: index, revision: before.revision + 1 } };
    assertEquals(after.tabs[place], { ...old, key, ...changes[verb] });
    assertEquals(after.active, before.active);
  }));
