// Makes a submitted form ready for the next entry before the reply, and gives the text back if it was not stored.

import { type Field, isTyped } from "../../protocol/fields.ts";
import { SCRIPT_WORDS } from "../../protocol/words.ts";
import { listen } from "./dom.ts";
import { empty, hold, isEditedSince } from "./edits.ts";
import { type Entry, isSubmit, queue } from "./entry.ts";
import { type Choice, notifyUnsaved } from "./notices.ts";

/** Whether each field was empty when the user began what it holds now. */
const beganEmpty = new WeakMap<Field, boolean>();

export function textFieldsOf({ fields }: Entry): Field[] {
  return fields.filter((field) =>
    isTyped(field) && !field.readOnly && !/^(hidden|submit|button|range|color)$/.test(field.type)
  );
}

export function takeText(entry: Entry, field: Field): void {
  entry.taken.set(field, field.value);
  empty(field);
}

/** A submit has been stored, so what its fields hold now is where the next entry begins. */
export function beginNextEntry(entry: Entry): void {
  for (const field of textFieldsOf(entry)) beganEmpty.set(field, !field.defaultValue);
}

/** Puts the texts that a submit took back into their fields, or into a notice where the user has typed on. */
export function giveBack(entry: Entry): void {
  for (const [field, text] of entry.taken) {
    if (!text.trim()) continue;
    const putBack = (): void => {
      field.value = `${text} ${field.value}`.slice(0, field.value ? undefined : -1);
      hold(field);
    };
    if (field.isConnected && !field.value) putBack();
    else if (field.type !== "password") {
      const choice: Choice = [SCRIPT_WORDS.putBack, () => {
        notice.remove();
        putBack();
        field.focus();
      }];
      const notice = notifyUnsaved({ text }, field.isConnected ? [choice] : []);
      entry.leftovers.push(notice);
    }
  }
}

// A form that does not say `clears` may be emptied all the same. If its only text field began empty, typing behind the
// submitted text is most likely the next entry. Should the reply keep that text, it comes back in front.
listen("beforeinput", (event, target) => {
  const field = target as Field;
  if (!beganEmpty.has(field)) beganEmpty.set(field, !field.value);
  const entry = queue.findLast((each) => isSubmit(each) && each.fields.includes(field));
  if (!entry || entry.taken.has(field) || isEditedSince(field, entry.time) || !event.data) return;
  const isAtEnd = (field.selectionStart ?? Infinity) >= field.value.length;
  if (isAtEnd && beganEmpty.get(field) && textFieldsOf(entry).length === 1) takeText(entry, field);
}, true);
