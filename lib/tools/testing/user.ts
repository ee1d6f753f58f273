import { type Field, FIELDS, isBox, isTyped } from "../../protocol/fields.ts";
import { parseClicks, parseKeys } from "../../protocol/input/combinations.ts";
import type { Drop, Measure } from "../../protocol/input/schemas.ts";
import { ISLAND } from "../../protocol/island.ts";
import { LAZY } from "../../protocol/streamed.ts";
import { DISABLED, nearestWithCommand } from "../../protocol/triggers.ts";
import type { Notice } from "../../protocol/wire.ts";
import { squeeze } from "./accessibility.ts";
import { Browser } from "./browser.ts";
import { DomActions } from "./dom_actions.ts";
import { describe, Found, resolve, type Target } from "./found.ts";
import { islandProps, listenerOf, propsOf, sendingForPress, sendingsForClicks, sendingsForKeys } from "./gestures.ts";
import { History } from "./history.ts";
import { nearbyHtml, TestFailure } from "./report.ts";
import { Tab } from "./tab.ts";

/** How to click. */
export interface ClickOptions {
  /** A gesture as `<Mouse>` names it, such as `"right_click"`, `"ctrl+click"` or `"click click"`. */
  gesture?: string;
  /** The answer to a command that asks first; yes by default. */
  confirm?: boolean;
}

/** A person with one tab open. Each action resolves once the page shows its result. */
export class TestUser extends Found implements AsyncDisposable {
  #tab: Tab;
  #actions: DomActions;
  #owned: AsyncDisposable[];

  /** Not for apps: `visit` gives these. */
  constructor(browser: Browser, app?: AsyncDisposable, history: History = new History()) {
    const tab = new Tab(browser, history);
    super(() => tab.document.body);
    this.#tab = tab;
    this.#actions = new DomActions(tab);
    this.#owned = app ? [app] : [];
  }

  /** The URL that the tab shows. */
  get url(): URL {
    return this.#tab.url;
  }

  /** The status with which the page was loaded. */
  get status(): number {
    return this.#tab.status;
  }

  /** The page's title. */
  get title(): string {
    return this.#tab.document.title;
  }

  /** The element that has the focus. */
  get focused(): Found {
    const element = this.#tab.focus;
    return new Found(() => element);
  }

  /** The toasts and refusals that the last action or page load brought. */
  get notices(): Notice[] {
    return this.#tab.notices;
  }

  /** The files that the app made the browser save. */
  get downloads(): File[] {
    return this.#tab.downloads;
  }

  /** What a command last copied. */
  get clipboard(): string {
    return this.#tab.clipboard;
  }

  /** The questions that commands have asked before running. */
  get questions(): string[] {
    return this.#actions.questions;
  }

  /** Loads a URL in this tab. */
  open(url: string): Promise<void> {
    return this.#tab.load(url);
  }

  /** Loads the page again, which forgets its page state. */
  reload(): Promise<void> {
    return this.#tab.load(this.url);
  }

  /** Goes to the entry before this one in the tab's history. */
  back(): Promise<void> {
    return this.#tab.go(-1);
  }

  /** Goes to the entry after this one in the tab's history. */
  forward(): Promise<void> {
    return this.#tab.go(1);
  }

  /** A copy of this tab, with its history, its tab scope and its drafts. It is closed with this one. */
  async duplicateTab(): Promise<TestUser> {
    const twin = new TestUser(this.#tab.browser, undefined, this.#tab.history.copy());
    this.#owned.push(twin);
    await twin.#tab.go(0);
    return twin;
  }

  /** Takes in what has changed elsewhere, as a live or polling page does by itself in a browser. */
  async catchUp(): Promise<void> {
    if (islandProps(this.#tab.document, "Live").length === 0) {
      throw new Error("Cannot catch up with this page: it is not live. Read shared state, follow a topic, or poll.");
    }
    await this.#tab.send({});
  }

  /** Another tab of the same visitor. It is closed with this one. */
  newTab(url?: string): Promise<TestUser> {
    return this.#spawn(this.#tab.browser, url);
  }

  /** Another visitor of the same app. They are closed with this one. */
  newUser(url?: string): Promise<TestUser> {
    return this.#spawn(new Browser(this.#tab.browser.app), url);
  }

  /** Clicks a button, a link or anything else. */
  async click(target: Target, { gesture = "click", confirm = true }: ClickOptions = {}): Promise<void> {
    const element = this.#usable("click", target);
    const steps = parseClicks(gesture);
    const sendings = sendingsForClicks(gesture, element);
    this.#actions.agrees = confirm;
    try {
      const press = /^click( click)?$/.test(gesture) ? sendingForPress(element) : undefined;
      // Found first, since the reply to the press may replace the element.
      const doubled = nearestWithCommand(element, "dblclick");
      const edit = /^click( click)?$/.test(gesture) &&
        this.#tab.editing.opening(gesture === "click" ? "click" : "dblclick", element);
      const hasSaved = await this.#leaveEditor(element);
      let isHeard = sendings.length > 0 || !!press || !!edit || hasSaved;
      if (steps.length === 1 && !steps[0].endsWith("right_click")) {
        isHeard = await this.#actions.click(element) || isHeard;
      }
      if (press) await this.#actions.act(...press);
      if (edit) await edit();
      else if (gesture === "click click" && doubled) isHeard = await this.#actions.fire(doubled, "dblclick");
      for (const sending of sendings) await this.#actions.act(...sending);
      if (!isHeard) throw new TestFailure(`Nothing happens on ${gesture} of ${describe(target)}.`, nearbyHtml(element));
    } finally {
      this.#actions.agrees = true;
    }
  }

  /** Replaces a field's text. */
  async type(target: Target, text: string): Promise<void> {
    const field = this.#field("type into", target, (field) => isTyped(field) && field.type !== "range");
    await this.#actions.enter(field, [text]);
  }

  /** Ticks a checkbox or a radio button, or with `false` unticks a checkbox. */
  async tick(target: Target, isOn = true): Promise<void> {
    const box = this.#field("tick", target, (field) => isOn ? isBox(field) : field.type === "checkbox");
    if (box.checked !== isOn) await this.#actions.enter(box, isOn ? [box.value] : []);
  }

  /** Chooses options of a select, by value or by text. */
  async choose(target: Target, ...wanted: string[]): Promise<void> {
    const select = this.#field("choose from", target, (field) => field.localName === "select");
    if (wanted.length !== 1 && !select.multiple) {
      throw new TestFailure(`Cannot choose ${wanted.length} options of ${describe(target)}.`);
    }
    await this.#actions.enter(select, wanted.map((text) => optionValue(select, text)));
  }

  /** Picks one of the suggestions that a field's `<datalist>` has. */
  async pick(target: Target, suggestion: string): Promise<void> {
    const listOf = (field: Field): Element | null =>
      field.ownerDocument.getElementById(field.getAttribute("list") ?? "");
    const field = this.#field("pick a suggestion for", target, (field) => listOf(field) !== null);
    await this.#actions.enter(field, [optionValue(listOf(field)!, suggestion)]);
  }

  /** Moves a range input to a value, or drags a `<Resizer>`'s handle to a size. Both stop at their ends. */
  async slide(target: Target, value: number): Promise<void> {
    const element = this.#usable("slide", target, "[type=range],.at-resizer");
    const end = (name: string, fallback: number): number =>
      Number(element.getAttribute(name) ?? element.getAttribute(`aria-value${name}`) ?? fallback);
    const size = Math.min(end("max", 100), Math.max(end("min", 0), value));
    if (element.localName === "input") await this.#actions.enter(element as Field, [String(size)]);
    else await this.#actions.act(propsOf(element.closest(ISLAND)!).onResize!, { size });
  }

  /** Drags one item onto another, inside an element whose `<Mouse>` has `onDrop`. */
  async drag(from: Target, to: Target, place: Drop["place"] = "before"): Promise<void> {
    const [source, goal] = [this.#usable("drag", from), this.#usable("drop on", to)];
    const [onDrop, itemOf] = listenerOf("Mouse.onDrop", source, goal);
    if (!source.closest("[draggable=true]")) {
      throw new TestFailure(`Cannot drag ${describe(from)}.`, nearbyHtml(source));
    }
    await this.#actions.act(onDrop, { item: itemOf(source), target: itemOf(goal), place });
  }

  /** Scrolls to the lazy region whose fallback is or holds the target. */
  async reveal(target: Target): Promise<void> {
    const element = this.#usable("reveal", target);
    const command = element.closest(`[${LAZY}]`)?.getAttribute(LAZY);
    if (!command) {
      throw new TestFailure(`Cannot reveal ${describe(target)}: it is in no lazy region.`, nearbyHtml(element));
    }
    await this.#tab.send({ command });
  }

  /** Scrolls the element that is or holds the target, and whose `<Resizer>` has `onMeasure`. It is 800 by 600. */
  async scroll(target: Target, to: Partial<Omit<Measure, "item">>): Promise<void> {
    const [onMeasure, itemOf] = listenerOf("Resizer.onMeasure", this.#usable("scroll", target));
    const item = itemOf(this.#tab.focus);
    await this.#actions.act(onMeasure, { width: 800, height: 600, scrollLeft: 0, scrollTop: 0, ...to, item });
  }

  /** Selects the items from one to another, inside an element whose `<Keyboard>` has `onSpan`. */
  async select(from: Target, to: Target = from, { add }: { add?: boolean } = {}): Promise<void> {
    const [first, last] = [this.#usable("select", from), this.#usable("select", to)];
    const [onSpan, itemOf] = listenerOf("Keyboard.onSpan", first, last);
    this.#tab.focus = last;
    await this.#actions.act(onSpan, { from: itemOf(first), to: itemOf(last), add });
  }

  /** Pastes where the focus is, inside an element whose `<Keyboard>` has `onPaste`. */
  async paste(text: string = this.clipboard): Promise<void> {
    const [onPaste, itemOf] = listenerOf("Keyboard.onPaste", this.#tab.focus);
    await this.#actions.act(onPaste, { text, item: itemOf(this.#tab.focus) });
  }

  /** Gives files to a file input. */
  async upload(target: Target, ...files: File[]): Promise<void> {
    const field = this.#field(
      "upload to",
      target,
      (field) => field.type === "file" && (files.length < 2 || field.multiple),
    );
    await this.#actions.attach(field, files);
  }

  /** Presses a shortcut, with the focus where it is or on a target. Enter in a form's field submits it. */
  async press(keys: string, target?: Target): Promise<void> {
    if (target) this.#tab.focus = this.#usable("focus", target);
    const { focus } = this.#tab;
    const { editing } = this.#tab;
    const key = parseKeys(keys, false).join(" ");
    this.#tab.notices = [];
    const isTaken = await editing.press(key, keys, focus);
    const edit = key === "f2" && !isTaken && editing.opening(key, focus);
    const sendings = isTaken ? [] : sendingsForKeys(keys, focus);
    if (sendings.length > 0) editing.editors.leave(focus);
    await editing.saved();
    for (const sending of sendings) await this.#actions.act(...sending);
    if (edit) await edit();
    if (isTaken || edit || sendings.length > 0 || await this.#actions.press(key, focus)) return;
    throw new TestFailure(`Nothing listens for "${keys}" with the focus on <${focus.localName}>.`, nearbyHtml(focus));
  }

  /** Closes the tab, those that it opened, and an app that was made for it. */
  async [Symbol.asyncDispose](): Promise<void> {
    await this.#tab.close();
    for (const owned of this.#owned.splice(0).reverse()) await owned[Symbol.asyncDispose]();
  }

  async #spawn(browser: Browser, url = this.url.href): Promise<TestUser> {
    const user = new TestUser(browser);
    this.#owned.push(user);
    await user.open(url);
    return user;
  }

  /** False if that saved nothing. */
  async #leaveEditor(to: Element): Promise<boolean> {
    if (to !== this.#tab.focus) this.#tab.editing.editors.leave(this.#tab.focus);
    return await this.#tab.editing.saved();
  }

  #usable(verb: string, target: Target, kind?: string): Element {
    const element = resolve(this.#tab.document.body, target, kind);
    if (!element.closest(`${DISABLED},fieldset[disabled]`)) return element;
    throw new TestFailure(`Cannot ${verb} ${describe(target)}: it is disabled.`, nearbyHtml(element));
  }

  #field(verb: string, target: Target, isRightKind: (field: Field) => boolean): Field {
    const field = this.#usable(verb, target, FIELDS) as Field;
    const fault = !isRightKind(field)
      ? "it is not that kind of field"
      : field.hasAttribute("readonly") && "it is read-only";
    if (fault) throw new TestFailure(`Cannot ${verb} ${describe(target)}: ${fault}.`, nearbyHtml(field));
    return field;
  }
}

function optionValue(list: Element, wanted: string): string {
  const options = [...list.querySelectorAll("option")];
  const option = options.find(({ value }) => value === wanted) ??
    options.find((option) => squeeze(option.textContent) === wanted);
  if (option && !option.closest("[disabled]")) return option.value;
  throw new TestFailure(
    `Cannot choose "${wanted}": ${option ? "it is disabled" : "there is no such option"}.`,
    nearbyHtml(list),
  );
}
