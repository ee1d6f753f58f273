import { type Command, elementId, focus, keepForm, type OutputOf, Region, type Schema, togglePopup } from "@atoll/core";
import type { ComponentChildren, VNode } from "../../lib/util/external_types.ts";
import { Button } from "../basic/button.tsx";
import { classes } from "../basic/classes.ts";
import { Ask } from "./ask.tsx";
import { Field } from "./field.tsx";
import "./form.css.ts";
import { Form, POSTED } from "./form.ts";
import type { FormHandle, FormOptions } from "./handle.ts";
import { ON_CLICK } from "./list_buttons.tsx";
import { useRenderers } from "./renderers.tsx";
import { Contents, isField } from "./section.tsx";
import { type FormLookOptions, View } from "./view.ts";

/** The props of {@link SchemaForm} that do not make its handle. */
export interface FormViewOptions<S extends Schema = Schema> extends FormLookOptions {
  /** Gets the schema's output. Unless it refuses or sets an error, the draft is then dropped. Without it, no Submit. */
  onSubmit?: (value: OutputOf<S>, form: FormHandle<S>) => unknown;
  /** Keeps the draft after a submit, for a form whose value is not stored, such as a filter. */
  keepDraft?: boolean;
  /** Adds a Reset button, which asks first. */
  canReset?: boolean;
  /** Adds a Refresh button. */
  canRefresh?: boolean;
  /** How close its fields stand. */
  spacing?: "normal" | "compact";
  /** The form's name. */
  label?: string;
  /** More classes for its element. */
  class?: string;
  /** Shown after the buttons. */
  children?: ComponentChildren;
}

/** The props of {@link SchemaForm}: a handle as `of`, or an `id` and what `schemaForm` takes. */
export type SchemaFormProps<S extends Schema = Schema> =
  & FormViewOptions<NoInfer<S>>
  & ({ of: FormHandle<S> } | ({ id: string } & FormOptions<S>));

/**
 * A complete form for a schema.
 *
 * ```tsx
 * import { z } from "zod";
 * import { toast } from "@atoll/core";
 * import { SchemaForm } from "@atoll/core/forms";
 *
 * const Order = z.object({ email: z.email(), count: z.int().min(1).default(1) });
 *
 * const order = <SchemaForm id="order" schema={Order} onSubmit={({ count }) => toast(`Ordered ${count}.`)} />;
 * ```
 */
export function SchemaForm<S extends Schema>(props: SchemaFormProps<S>): VNode {
  const form = "of" in props ? props.of as FormHandle as Form : new Form(props.id, props);
  const view = new View(form, { ...props, renderers: useRenderers(props.renderers) });
  const { root } = form;
  const isEditable = !form.access.isLocked(root);
  const submit = submitCommand(form, props as FormViewOptions);
  return (
    <Region id={form.id} class={classes("at-form", props.class)} data-spacing={props.spacing}>
      <form novalidate aria-label={props.label} {...submit}>
        {/* Enter presses a form's first submit button, which must not be one of a list's. */}
        <button type="submit" class="sr-only" tabindex={-1} aria-hidden="true" disabled={!isEditable} />
        <div class="at-form-fields">
          {isField(view, root) ? <Field view={view} place={root} /> : <Contents view={view} place={root} />}
        </div>
        <div class="at-form-buttons">
          {props.onSubmit && (
            <Button type="submit" variant="primary" disabled={!isEditable}>{view.say("submit")}</Button>
          )}
          {props.canReset && isEditable && <ResetButton view={view} />}
          {props.canRefresh && <RefreshButton view={view} />}
          {props.children}
        </div>
      </form>
    </Region>
  );
}

export function submitCommand(form: Form, { onSubmit, keepDraft }: FormViewOptions): Command {
  return form.command("submit", { input: POSTED, pure: !onSubmit, ignoreRepeat: true }, async (posted) => {
    const result = await form.validate(posted);
    if (result) await onSubmit?.(result.value, form);
    if (form.errors.size > 0 || !onSubmit) keepForm();
    else if (!keepDraft) form.finish();
  });
}

export function ResetButton({ view: { form, say } }: { view: View }): VNode {
  const [id, ask] = [elementId(`${form.id}:reset`), elementId(`${form.id}:ask`)];
  // It runs as a submit does, which also empties the passwords and files.
  const reset = form.command("reset", { pure: true }, () => {
    form.reset();
    togglePopup(ask, false);
    focus(id);
  });
  return (
    <>
      <Button id={id} icon="rotate-ccw" popovertarget={ask}>{say("reset")}</Button>
      <Ask id={ask} question={say("resetQuestion")} yes={say("discard")} no={say("cancel")} command={reset} />
    </>
  );
}

export function RefreshButton({ view: { form, say } }: { view: View }): VNode {
  const refresh = form.command("refresh", ON_CLICK, () => form.refresh());
  return <Button type="submit" icon="refresh-cw" command={refresh}>{say("refresh")}</Button>;
}
