import { z } from "zod";
import { instance } from "@atoll/core";
import { SchemaForm } from "@atoll/core/forms";
import { settled } from "../support/browser.ts";
import { AWAY, pressing, testAtAnySpeed, Text, typing } from "./scripts.ts";

const each = (ids, ...steps) => ids.flatMap((of) => steps.map((step) => ({ ...step, of })));

class TaskList {
  tasks = [1, 2, 3, 4].map((id) => ({ id, title: `Task ${id}`, done: false }));
  draft = new Text();
  /** "new", the task whose Rename button has the focus, or nothing. */
  focus = "new";
  editor;

  take(step) {
    const { press, click, dblclick, away, of } = step;
    if (this.editor?.take(step)) return;
    if (this.editor && press === "Escape") return void (this.editor = undefined);
    const task = this.tasks.find(({ id }) => id === of);
    if (of && !task) return false;
    if (this.editor) {
      if (!this.editor.value.trim() && !away) return false;
      this.focus.title = this.editor.value.trim() || this.focus.title;
      this.editor = undefined;
      if (press === "Enter") return;
    } else if (press === "Tab") return false;
    else if (press || step.type) return this.#key(step);

    this.focus = undefined;
    if (click === "new") [this.focus, this.draft.isSelected] = ["new", false];
    else if (click === "tick") task.done = !task.done;
    else if (dblclick === "delete") this.tasks = this.tasks.filter((other) => other !== task);
    else if ((click ?? dblclick) === "rename") [this.focus, this.editor] = [task, new Text(task.title, true)];
  }

  #key(step) {
    if (this.focus !== "new") {
      if (!this.focus || step.press !== "Enter") return false;
      this.editor = new Text(this.focus.title, true);
    } else if (!this.draft.take(step) && step.press === "Enter") {
      if (!this.draft.value.trim()) return false;
      this.tasks.push({ title: this.draft.value.trim(), done: false });
      this.draft = new Text();
    }
  }

  stored() {
    return this.tasks.map(({ title, done }) => [title, done]);
  }
}

testAtAnySpeed("the task list", {
  page: "/tasks",
  async prepare(page) {
    for (const id of [1, 2, 3, 4]) {
      await page.getByLabel("New task").fill(`Task ${id}`);
      await page.keyboard.press("Enter");
      await settled(page);
    }
  },
  model: () => new TaskList(),
  steps: [
    [...typing(), ...pressing("Enter", "Enter", "Enter", "Escape", "Tab", "Control+a")],
    [
      ...Array(8).fill({ click: "new" }),
      AWAY,
      ...each([1, 2, 3, 4], { click: "tick" }, { click: "rename" }, { dblclick: "rename" }),
      ...each([1, 2], { dblclick: "delete" }),
    ],
  ],
  away: (page) => page.getByRole("heading"),
  find(page, what, id) {
    const row = page.locator(`#task-${id}`);
    if (what === "new") return page.getByLabel("New task");
    return what === "tick" ? row.getByRole("checkbox") : row.getByRole("button", { name: new RegExp(`^${what}`, "i") });
  },
  stored: (page) =>
    page.$$eval("li label", (labels) => labels.map((label) => [label.textContent, label.control.checked])),
});

const COLUMNS = ["To do", "Doing", "Done"];

class Board {
  cards = [["1", "Drag", 0], ["2", "Say", 0], ["3", "Watch", 1], ["4", "Find", 2]]
    .map(([id, title, column]) => ({ id, title, column }));
  drafts = COLUMNS.map(() => new Text());
  column;

  take(step) {
    const { click, dblclick, of } = step;
    if (step.type || step.press) return this.#key(step);
    const card = this.cards.find(({ id }) => id === of);
    // A card that has moved has other buttons, which the user may not see yet.
    if (typeof of === "string" && (!card || card.hasMoved)) return false;
    this.column = click === "field" ? of : undefined;
    if (click === "field") this.drafts[of].isSelected = false;
    if (card) this.cards = this.cards.filter((other) => other !== card);
    if (card && dblclick !== "delete") this.cards.push({ ...card, column: card.column + 1, hasMoved: true });
  }

  #key(step) {
    const draft = this.drafts[this.column];
    if (!draft) return false;
    if (draft.take(step) || step.press === "Escape") return;
    if (step.press === "Tab") return void (this.column = undefined);
    if (!draft.value.trim()) return false;
    this.cards.push({ id: "new", title: draft.value.trim(), column: this.column });
    this.drafts[this.column] = new Text();
  }

  stored() {
    return COLUMNS.map((_, i) => this.cards.filter(({ column }) => column === i).map(({ title }) => title));
  }
}

testAtAnySpeed("the board", {
  page: "/live",
  model: () => new Board(),
  steps: [
    [...typing(), ...typing(), ...pressing("Enter", "Enter", "Enter", "Enter", "Enter", "Escape", "Tab", "Control+a")],
    [
      ...each([0, 1, 2, 0, 1, 2], { click: "field" }),
      AWAY,
      ...each(["1", "2", "3"], { click: "move" }, { dblclick: "delete" }),
    ],
  ],
  away: (page) => page.getByRole("heading", { name: /^To do/ }),
  find(page, what, of) {
    if (what === "field") return page.getByLabel(`New card in ${COLUMNS[of]}`);
    return page.locator(`#card-${of}`).getByRole("button", { name: new RegExp(`^${what}`, "i") }).last();
  },
  stored: (page) =>
    page.$$eval(
      "#board section",
      (columns) =>
        columns.map((column) =>
          [...column.querySelectorAll("li p")].map((card) => card.textContent.replace(/^([A-Z]\w+) .*/, "$1"))
        ),
    ),
});

const Order = z.object({ lines: z.array(z.object({ name: z.string() }).meta({ title: "Line" })) });
const NAMES = ["A", "B", "C"];

function OrderPage() {
  const { state } = instance("saved", { order: { lines: NAMES.map((name) => ({ name })) } });
  return (
    <main>
      <h1>Order</h1>
      <SchemaForm id="order" schema={Order} initial={state.order} onSubmit={(order) => state.order = order} />
      <output>{JSON.stringify(state.order.lines.map(({ name }) => name))}</output>
    </main>
  );
}

class ListForm {
  lines = NAMES.map((name, id) => ({ id, text: new Text(name) }));
  saved = NAMES;
  line;

  take(step) {
    const { press, click, dblclick, of } = step;
    if (step.type || press) {
      if (!this.line) return false;
      if (press === "Enter") this.#save();
      else if (press === "Tab") this.line = undefined;
      else this.line.text.take(step);
      return;
    }
    const at = this.lines.findIndex(({ id }) => id === of);
    // The last line's button is off, and the user may not have seen the line move away from there.
    if (click === "down" && (at === this.lines.length - 1 || this.lines[at].wasLast)) return false;
    if (click === "add" && this.lines.length > 5) return false;
    this.lines.at(-1).wasLast = true;
    this.line = undefined;
    if (click === "field") {
      this.line = this.lines[at];
      this.line.text.isSelected = false;
    } else if (click === "down") this.lines.splice(at + 1, 0, ...this.lines.splice(at, 1));
    else if (click === "add") {
      this.lines.push(this.line = { text: new Text() });
    } else if (dblclick === "submit") this.#save();
  }

  #save() {
    this.saved = this.lines.map(({ text }) => text.value);
  }

  stored() {
    return this.saved;
  }
}

testAtAnySpeed("a form with a list", {
  page: OrderPage,
  model: () => new ListForm(),
  steps: [
    [...typing(), ...pressing("Enter", "Enter", "Enter", "Escape", "Tab", "Control+a")],
    [
      ...each([0, 1, 2], { click: "field" }, { click: "field" }),
      ...each([0, 1], { click: "down" }),
      { click: "add" },
      { click: "add" },
      { dblclick: "submit" },
      AWAY,
    ],
  ],
  away: (page) => page.getByRole("heading"),
  find(page, what, id) {
    if (what === "field") return page.locator(`[id="order:field:lines[${id}].name"]`);
    if (what === "down") return page.locator(`[id="order:moveDown:lines[${id}]"]`);
    return page.getByRole("button", { name: what === "add" ? "Add to Lines" : "Submit" });
  },
  stored: async (page) => JSON.parse(await page.textContent("output")),
});
