import type { Binding } from "../commands/binding.ts";
import { unreadableRefusal } from "../commands/convert.ts";
import { addNotice, type Effects, Refusal, runHandler } from "../commands/effects.ts";
import { keepsRefusedText, UNCHOSEN } from "../commands/forms.ts";
import { Offers, type PlacedField, type PlacedForm } from "../commands/offers.ts";
import type { CommandEntry, Registry } from "../commands/registry.ts";
import { parseWith } from "../context/complaints.ts";
import { notice } from "../context/notices.ts";
import { LOADS } from "../context/request_memory.ts";
import { BIND } from "../protocol/wire.ts";
import type { Transaction } from "../state/transaction.ts";
import { fieldType, readsAs } from "../util/tags.ts";
import type { Page } from "./page.ts";
import { type CommandRequest, inputOf, postedFields } from "./request.ts";

/** What a form without script posted for a binding, where that is not what the page shows. */
interface Change {
  key: string;
  texts: string[];
  binding: Binding;
  placed: PlacedField;
}

/** One try at a command, on one reading of the session: find it, run it, and leave the transaction ready to commit. */
export class Attempt {
  readonly transaction: Transaction;
  readonly effects: Effects = { outcome: {}, after: [] };
  /** A render that is still true, if there is one. */
  page?: Page;
  isSilent = false;
  #request: CommandRequest;
  #render: () => Promise<Page>;
  #offers?: Offers;
  /** Whether a handler ran that may have changed something outside the transaction. */
  #isImpure = false;

  constructor(transaction: Transaction, request: CommandRequest, render: () => Promise<Page>) {
    this.transaction = transaction;
    this.#request = request;
    this.#render = render;
  }

  /** If the request was applied before, takes up what it told the browser then. */
  replay(): boolean {
    const [, seq = 0, { download, ...outcome } = {}] = this.transaction.bucket("session").receipt(this.#request.page) ??
      [];
    if (this.#request.seq > seq) return false;
    if (this.#request.seq < seq) return true;
    this.effects.outcome = structuredClone(outcome);
    if (download) addNotice(this.effects, { kind: "warning", text: notice("lostDownload") });
    if (outcome.state !== undefined) this.transaction.page = this.transaction.page.reopen(outcome.state);
    return true;
  }

  async run(): Promise<void> {
    const { field, command, page, seq, hasScript } = this.#request;
    const { outcome } = this.effects;
    if (field) await this.#setField(...field);
    if (command !== undefined) await this.#runCommand(command);

    const state = this.transaction.page.sealChanges();
    if (state !== undefined) outcome.state = state;
    // A page without script stays as it is after a download, so the same post again asks for the file again.
    const isRepeatable = !hasScript && outcome.download;
    if ((this.#isImpure || this.transaction.changed) && !isRepeatable) {
      this.transaction.bucket("session").addReceipt(
        Object.keys(outcome).length > 0 ? [page, seq, outcome] : [page, seq],
      );
    }
  }

  async #find(): Promise<[Page, Offers]> {
    if (!this.page) {
      this.page = await this.#render();
      this.#offers = new Offers(this.page.content);
      this.transaction.assertUnchanged();
    }
    return [this.page, this.#offers!];
  }

  async #setField(key: string, texts: string[]): Promise<void> {
    const [{ registry }, offers] = await this.#find();
    const binding = registry.bindings.get(key);
    const placed = offers.field(key);
    if (!binding || !placed || !isOffered(texts, placed)) return this.#refuseAsStale();
    await this.#assign(binding, placed, texts);
  }

  async #assign(binding: Binding, placed: PlacedField, texts: string[]): Promise<void> {
    const { field, rules: { onChange } } = binding;
    const { refusals } = this.transaction.page;
    const over = field.fingerprint;
    let entered = over;
    const refusal = await this.#handle(binding.isPure, async () => {
      if (this.#request.unreadable) throw unreadableRefusal(fieldType(placed.element));
      const value = field.value = await binding.read(texts, placed);
      entered = field.fingerprint;
      if (entered !== over) await onChange?.(value);
    });
    if (refusal) refusals.set(field.key, { message: refusal.message, texts, over });
    else refusals.delete(field.key);
    if (!this.#request.hasScript) return;
    if (!refusal && field.fingerprint === entered) this.effects.outcome.echo = true;
    if (refusal && !keepsRefusedText(placed.element)) this.effects.outcome.refused = true;
  }

  async #runCommand(key: string): Promise<void> {
    const form = (await this.#find())[1].command(key)?.form;
    if (form && !this.#request.hasScript) await this.#setPostedFields(form);

    const [{ registry }, offers] = await this.#find();
    const command = registry.commands.get(key);
    const placed = offers.command(key);
    const { refusals } = this.transaction.page;
    if (this.#refuseUnlessShown(placed?.form ?? form, registry, offers)) return;
    if (!command || !placed) return this.#refuseAsStale();
    if (!isAgreed(command, this.#request.asked)) {
      Object.assign(this.effects.outcome, { refused: true, ask: command.options.confirm });
      return;
    }

    const { input: schema, pure, silent } = command.options;
    // Assigning to a field takes back what was refused for it, even if the value stays the same.
    for (const { field } of registry.bindings.values()) {
      if (refusals.has(field.key)) field.onAssign(() => refusals.delete(field.key));
    }
    const refusal = await this.#handle(pure, async () => {
      const input = schema && await parseWith(schema, inputOf(this.#request, placed), (text) => new Refusal(text));
      await command.handler(input);
    });
    if (refusal) this.#refuse(refusal.message, "error");
    else this.isSilent = silent ?? false;
  }

  /** A form whose fields show something else than what is stored would be submitted with values that nobody saw. */
  #refuseUnlessShown(form: PlacedForm | undefined, { bindings }: Registry, offers: Offers): boolean {
    const { refusals } = this.transaction.page;
    let isRefused = false;
    for (const element of form?.fields ?? []) {
      const key = element.get(BIND) ?? "";
      const binding = bindings.get(key);
      if (!binding) continue;
      const { field } = binding;
      const isOnlyRadios = fieldType(element) === "radio" && offers.field(key)?.choices;
      if (element.has(UNCHOSEN) || (isOnlyRadios && binding.lacksChoice)) {
        refusals.set(field.key, { message: notice("unchosen"), texts: [], over: field.fingerprint });
        this.page = undefined;
      } else if (!keepsRefusedText(element) && this.#request.hasScript) continue;
      const refusal = field.refusal(refusals);
      if (!refusal || isRefused) continue;
      this.#refuse(refusal.message, "error");
      this.effects.outcome.focus = { attribute: BIND, value: key };
      isRefused = true;
    }
    return isRefused;
  }

  /** Pure fields are set together, so that a long form costs one render and not one for each field. */
  async #setPostedFields(form: PlacedForm): Promise<void> {
    const [{ registry }, offers] = await this.#find();
    const { refusals } = this.transaction.page;
    const changes = [...postedFields(this.#request, form)].flatMap(([key, texts]): Change[] => {
      const [binding, placed] = [registry.bindings.get(key), offers.field(key)];
      if (!binding || !placed) return [];
      const isShown = JSON.stringify(binding.texts(placed.element).toSorted()) === JSON.stringify(texts.toSorted());
      return isShown && !binding.field.refusal(refusals) ? [] : [{ key, texts, binding, placed }];
    });
    const together = new Set(
      changes.filter(({ binding, placed, texts }) => binding.isPure && isOffered(texts, placed)),
    );
    if (together.size > 0 && !await this.#assignTogether([...together])) together.clear();
    for (const change of changes) if (!together.has(change)) await this.#setField(change.key, change.texts);
  }

  /** Every `onChange` sees all the new values. False if one of them refused, which has undone all. */
  async #assignTogether(changes: Change[]): Promise<boolean> {
    const { refusals } = this.transaction.page;
    return !await this.#handle(true, async () => {
      const changed: Binding[] = [];
      for (const { binding, placed, texts } of changes) {
        const { field } = binding;
        const over = field.fingerprint;
        try {
          field.value = await binding.read(texts, placed);
          refusals.delete(field.key);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          refusals.set(field.key, { message: error.message, texts, over });
        }
        if (field.fingerprint !== over) changed.push(binding);
      }
      for (const { field, rules } of changed) await rules.onChange?.(field.value);
    });
  }

  async #handle(isPure: boolean | undefined, handler: () => unknown): Promise<Refusal | undefined> {
    const refusal = await runHandler(this.transaction, this.effects, handler);
    this.page = undefined;
    if (!isPure) LOADS.get().clear();
    if (!isPure && !refusal) this.#isImpure = true;
    return refusal;
  }

  #refuseAsStale(): void {
    this.effects.outcome.stale = true;
    this.#refuse(notice("stale"), "warning");
  }

  #refuse(text: string, kind: "warning" | "error"): void {
    this.effects.outcome.refused = true;
    addNotice(this.effects, { kind, text });
  }
}

/** A form without script cannot ask, and so names no question. */
function isAgreed({ options: { confirm }, otherQuestions = new Set() }: CommandEntry, asked?: string): boolean {
  return !confirm || asked === undefined || [confirm, ...otherQuestions].some((text) => readsAs(text, asked));
}

/** A list may also name items that are ticked and disabled; reading it leaves those as they are. */
function isOffered(texts: string[], { element, choices }: PlacedField): boolean {
  const isList = fieldType(element) === "checkbox" || element.has("multiple");
  return !choices || isList || (texts.length === 1 && choices.has(texts[0]));
}
