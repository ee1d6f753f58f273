// Finishes the forms and fields of rendered HTML. Working on the HTML, and not on vnodes, gives one result for
// precompiled and plain JSX, and for options that come from other components.

import { BIND, COMMAND, COMMAND_ON, parseCommand } from "../protocol/wire.ts";
import { ONCE_MARK, type Parts } from "../render/region_tree.ts";
import { TRANSACTION } from "../state/transaction.ts";
import { digest } from "../util/digest.ts";
import {
  type AttributeChanges,
  escapeHtml,
  fieldType,
  findDashed,
  optionValue,
  type Tag,
  tagReader,
} from "../util/tags.ts";
import { isSubmitButton } from "./offers.ts";
import type { Registry } from "./registry.ts";

/** The query parameter by which a form without script names its command: `<key> <token>`. */
export const FORM_COMMAND = "_command";
/** The field in which a form without script carries the state of its page and of its tab, with a comma between. */
export const FORM_STATE = "_state";

/** On a bound select whose value is none of its options. Its form is not submitted until the user has chosen. */
export const UNCHOSEN = "data-at-unchosen";

const formTags = tagReader("form|button|label|input|textarea|select|option");
const optionTags = tagReader("option");
const MULTIPART = "multipart/form-data";
const HAS_VALUE_INSIDE = /<(?:select|textarea)/;
const needsWork = (html: string): boolean => findDashed(html, "data-at-") >= 0 || HAS_VALUE_INSIDE.test(html);

export interface FormOptions {
  url: URL;
  /** For a browser without script: the page's state, and the post that was refused, to be shown again. */
  withoutScript?: { state?: string; refused?: { command: string; form: FormData } };
}

export function finishForms(
  html: string,
  options: FormOptions & { registry: Registry; parts: Parts; path: string },
): string {
  return needsWork(html) ? new Finisher(html, options).finish() : html;
}

class Finisher {
  #html: string;
  #options: Parameters<typeof finishForms>[1];
  #out: string[] = [];
  #copied = 0;
  #form?: { tag: Tag; at: number; changes: AttributeChanges; hasCommand: boolean; posted?: FormData };
  #selected?: string[];
  #isInLabel = false;
  /** Messages wait for the end of their field, or of the label around it, where they would become part of its name. */
  #waiting: [key: string, html: string][] = [];
  /** Where each binding's message stands, so that it moves on to the last element of a group. */
  #messages = new Map<string, number>();

  constructor(html: string, options: Parameters<typeof finishForms>[1]) {
    this.#html = html;
    this.#options = options;
  }

  finish(): string {
    for (const tag of formTags(this.#html)) {
      if (tag.name === "label") this.#isInLabel = !tag.isClosing;
      else if (tag.name === "form") this.#onForm(tag);
      else if (tag.isClosing) this.#selected = tag.name === "option" ? this.#selected : undefined;
      else if (tag.name === "option") this.#onOption(tag);
      else if (isSubmitButton(tag)) this.#onSubmitButton(tag);
      else if (tag.name !== "button") this.#onField(tag);
      if (!this.#isInLabel && !tag.opens && tag.name !== "option") this.#placeMessages(tag.end);
    }
    return this.#out.join("") + this.#html.slice(this.#copied);
  }

  #onForm(tag: Tag): void {
    const { state, refused } = this.#options.withoutScript ?? {};
    if (!tag.isClosing) {
      const key = commandOf(tag, "submit");
      const changes = key ? { method: "post", action: this.#action(key) } : {};
      const posted = key && key === refused?.command ? refused.form : undefined;
      this.#form = {
        tag,
        changes,
        posted,
        hasCommand: !!key,
        at: this.#replace(tag.start, tag.end, tag.with(changes)),
      };
    } else if (this.#form) {
      const { tag: open, at, changes, hasCommand } = this.#form;
      const regions = this.#options.parts.regionsIn(this.#html.slice(open.end, tag.start));
      if (changes.method && regions.some((html) => html.includes(' type="file"'))) changes.enctype = MULTIPART;
      this.#out[at] = open.with(changes);
      const hidden = `<input type="hidden" name="${FORM_STATE}" value="${state}">`;
      if (state && (hasCommand || regions.some(needsWork))) {
        this.#replace(tag.start, tag.start, hidden);
      }
      this.#form = undefined;
    }
  }

  #onSubmitButton(tag: Tag): void {
    const key = commandOf(tag, "click");
    if (!key) return;
    // With no form here, one may stand around this region.
    if (this.#form) this.#form.hasCommand = true;
    this.#replace(tag.start, tag.end, tag.with({ formmethod: "post", formaction: this.#action(key) }));
  }

  #onOption(tag: Tag): void {
    if (!this.#selected) return;
    this.#replace(tag.start, tag.end, tag.with({ selected: this.#selected.includes(optionValue(tag, this.#html)) }));
  }

  #onField(tag: Tag): void {
    const type = fieldType(tag);
    if (type === "file" && this.#form?.changes.method) this.#form.changes.enctype = MULTIPART;
    const key = tag.get(BIND);
    const binding = key === undefined ? undefined : this.#options.registry.bindings.get(key);
    if (!binding) {
      const texts = this.#unboundTexts(tag, type);
      if (texts) this.#show(tag, texts, {});
      return;
    }

    const refusal = binding.field.refusal(TRANSACTION.get().browser.page.refusals);
    const changes: AttributeChanges = {
      // A form with no command is a GET, which can set the URL scope by itself.
      name: tag.get("name") ?? (this.#form?.hasCommand === false && binding.field.param || key),
      // Otherwise Back and reload bring back what the browser remembers, and not what is stored.
      autocomplete: tag.get("autocomplete") ?? "off",
    };
    if (refusal) changes["aria-invalid"] = "true";
    if (refusal && binding.showsError) {
      const id = `at-error-${digest(`${this.#options.path} ${key}`, 8)}`;
      changes["aria-describedby"] = `${tag.get("aria-describedby") ?? ""} ${id}`.trim();
      this.#waiting.push([
        key!,
        `<span id="${id}" class="at-error" role="alert">${escapeHtml(refusal.message)}</span>`,
      ]);
    }
    const texts = refusal && keepsRefusedText(tag) ? refusal.texts : binding.texts(tag);
    if (!this.#lacksOption(tag, texts[0])) return this.#show(tag, texts, changes);

    // Left alone, the select would show its first option. A form has the user choose; elsewhere the value stands.
    const hasValue = !!binding.field.value;
    this.#show(tag, texts, { ...changes, [UNCHOSEN]: hasValue });
    const label = hasValue && !this.#form ? escapeHtml(texts[0]) : "";
    this.#replace(tag.end, tag.end, `<option value="${label}" selected disabled hidden>${label}</option>`);
  }

  #lacksOption(tag: Tag, text: string): boolean {
    if (tag.name !== "select" || tag.has("multiple")) return false;
    const own = this.#html.slice(tag.end, this.#html.indexOf("</select>", tag.end));
    const options = [own, ...this.#options.parts.regionsIn(own)].join("");
    return ![...optionTags(options)].some((option) => !option.isClosing && optionValue(option, options) === text);
  }

  #unboundTexts(tag: Tag, type: string): string[] | undefined {
    const posted = this.#form?.posted;
    if (posted && tag.has("name") && !/^(file|password|hidden)$/.test(type)) {
      return posted.getAll(tag.get("name")!).map(String);
    }
    // Precompiled JSX leaves `value` on these as an attribute that browsers ignore.
    return tag.name !== "input" && tag.has("value") ? [tag.get("value")!] : undefined;
  }

  #show(tag: Tag, texts: string[], changes: AttributeChanges): void {
    const type = fieldType(tag);
    let end = tag.end;
    let content = "";
    if (type === "checkbox" || type === "radio") changes.checked = texts.includes(tag.get("value") ?? "on");
    else changes.value = tag.name === "input" && (texts[0] ?? "");
    if (type === "select") this.#selected = texts;
    if (type === "textarea") {
      end = this.#html.indexOf("</textarea>", end);
      // The HTML parser drops a line break that comes first.
      content = escapeHtml(texts[0] ?? "").replace(/^\n/, "\n\n");
    }
    this.#replace(tag.start, end, tag.with(changes) + content);
  }

  #placeMessages(position: number): void {
    for (const [key, html] of this.#waiting.splice(0)) {
      if (this.#messages.has(key)) this.#out[this.#messages.get(key)!] = "";
      this.#messages.set(key, this.#replace(position, position, html));
    }
  }

  #action(key: string): string {
    const { search } = this.#options.url;
    return `${search}${search ? "&" : "?"}${FORM_COMMAND}=${encodeURIComponent(key)}+${ONCE_MARK}`;
  }

  /** Replaces a stretch that lies behind all earlier ones, and returns the new text's place in the output. */
  #replace(start: number, end: number, text: string): number {
    const at = this.#out.push(this.#html.slice(this.#copied, start), text) - 1;
    this.#copied = end;
    return at;
  }
}

function commandOf(tag: Tag, event: string): string | undefined {
  const value = tag.get(COMMAND_ON + event) ?? tag.get(COMMAND);
  return value && parseCommand(value).key;
}

/** Refused text stays for the user to correct. A refused choice goes back to the stored one. */
export function keepsRefusedText(field: Tag): boolean {
  return !/^(checkbox|radio|select|range)$/.test(fieldType(field));
}
