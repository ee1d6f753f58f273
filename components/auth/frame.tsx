import { elementId, Head } from "@atoll/core";
import type { ComponentChildren, VNode } from "../../lib/util/external_types.ts";
import "../basic/basic.css.ts";
import "./auth.css.ts";

/** The props of {@link AuthPage}. */
export interface AuthPageProps {
  /** The heading, and the window's title. */
  title: string;
  /** The card's content. */
  children?: ComponentChildren;
}

export interface FieldProps {
  label: string;
  name: string;
  type?: "text" | "email" | "password";
  autocomplete: string;
  /** Never shown for a password. */
  value?: string;
  error?: string;
  hint?: string;
  /** By default it is made of the name, so give one where a page has that name twice. */
  id?: string;
  /** True by default. */
  required?: boolean;
  readonly?: boolean;
  autofocus?: boolean;
}

/** A page that is one centred card, as the pages to sign in and register are. */
export function AuthPage({ title, children }: AuthPageProps): VNode {
  return (
    <main class="at-auth-page">
      <Head>
        <title>{title}</title>
      </Head>
      <div class="at-auth-card">
        <h1>{title}</h1>
        {children}
      </div>
    </main>
  );
}

/** A labelled input, with its error or else its hint below it. */
export function Field(props: FieldProps): VNode {
  const { label, name, type = "text", value, error, hint, id = elementId(`field ${name}`), required = true } = props;
  // A browser's own email field refuses addresses with letters beyond ASCII, and rewrites such domains.
  const kind = type === "email" ? { inputmode: "email", autocapitalize: "none", spellcheck: "false" } : { type };
  return (
    <div class="at-field">
      <label for={id}>{label}</label>
      <input
        id={id}
        class="input"
        name={name}
        {...kind as object}
        autocomplete={props.autocomplete}
        value={type === "password" ? undefined : value}
        required={required}
        readonly={props.readonly}
        autofocus={props.autofocus}
        aria-invalid={error ? "true" : undefined}
        aria-describedby={error ? `${id}-error` : hint ? `${id}-hint` : undefined}
      />
      {error && <p id={`${id}-error`} class="at-error" role="alert">{error}</p>}
      {!error && hint && <p id={`${id}-hint`} class="at-field-hint at-muted">{hint}</p>}
    </div>
  );
}
