import { HTTPException } from "hono/http-exception";
import { isRefusal, redirect, type RouteConfig, toast, words } from "@atoll/core";
import { Taken } from "../../../lib/features/auth/account_edit.ts";
import { returnPath } from "../../../lib/features/auth/guards.ts";
import { canSendMail, sendVerification } from "../../../lib/features/auth/mail.ts";
import { register } from "../../../lib/features/auth/password_flows.ts";
import { MIN_PASSWORD_LENGTH, passwordProblem } from "../../../lib/features/auth/passwords.ts";
import { isEmail, MAX_NAME_LENGTH } from "../../../lib/features/auth/rules.ts";
import { authSettings } from "../../../lib/features/auth/settings.ts";
import type { VNode } from "../../../lib/util/external_types.ts";
import { AuthPage, Field } from "../frame.tsx";
import { ProviderButtons } from "../provider/buttons.tsx";
import { type AuthFormProps, Frame, guestForm, PageLink, Submit } from "./form.tsx";

const WORDS = {
  title: "Create an account",
  name: "Name (optional)",
  email: "Email",
  password: "Password",
  hint: "At least {count} characters.",
  longName: "Use at most {count} characters.",
  notEmail: "Enter an email address, such as name@example.com.",
  taken: "There is already an account with this email.",
  create: "Create account",
  mailed: "A link to confirm your email is on its way to {email}.",
  signIn: "Sign in instead",
  closed: "Registration is closed.",
};
/** @internal */
type Word = keyof typeof WORDS;

export const config: RouteConfig = { skipInheritedLayouts: true };

export default function RegisterPage(): VNode {
  const say = words("register", WORDS);
  if (!authSettings().registration) throw new HTTPException(404, { message: say("closed") });
  return (
    <AuthPage title={say("title")}>
      <RegisterForm />
    </AuthPage>
  );
}

/** Makes an account, signs in to it, and leads to the page's `?next=`. With `registration: false` it only says so. */
export function RegisterForm({ class: extra, labels }: AuthFormProps<Word>): VNode {
  const say = words("register", WORDS, labels);
  if (!authSettings().registration) return <Frame class={extra}>{say("closed")}</Frame>;
  const { command, field } = guestForm("register", async ({ name, email, password }) => {
    const errors = {
      name: name.length > MAX_NAME_LENGTH ? say("longName", { count: MAX_NAME_LENGTH }) : undefined,
      email: isEmail(email) ? undefined : say("notEmail"),
      password: passwordProblem(password),
    };
    if (Object.values(errors).some(Boolean)) return errors;
    const account = await register(email, name, password).catch(ignore((error) => error instanceof Taken));
    if (!account) return { email: say("taken") };
    if (canSendMail()) {
      // The account is worth having without the mail, which /verify can send later.
      await sendVerification(account).then(() => toast(say("mailed", { email })), ignore(isRefusal));
    }
    redirect(returnPath());
  });
  const hint = say("hint", { count: MIN_PASSWORD_LENGTH });
  return (
    <Frame class={extra}>
      <form {...command}>
        <Field label={say("name")} autocomplete="name" required={false} {...field("name")} />
        <Field label={say("email")} type="email" autocomplete="username" {...field("email")} />
        <Field label={say("password")} type="password" autocomplete="new-password" hint={hint} {...field("password")} />
        <Submit>{say("create")}</Submit>
      </form>
      <ProviderButtons />
      <p class="at-auth-links">
        <PageLink to="/login">{say("signIn")}</PageLink>
      </p>
    </Frame>
  );
}

function ignore(isExpected: (error: unknown) => boolean): (error: unknown) => undefined {
  return (error) => {
    if (!isExpected(error)) throw error;
  };
}
