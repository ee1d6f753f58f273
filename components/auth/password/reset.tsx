import { context, redirect, type RouteConfig, toast, words } from "@atoll/core";
import { returnPath } from "../../../lib/features/auth/guards.ts";
import { canSendMail } from "../../../lib/features/auth/mail.ts";
import { resetPassword } from "../../../lib/features/auth/password_flows.ts";
import { MIN_PASSWORD_LENGTH, passwordProblem } from "../../../lib/features/auth/passwords.ts";
import { hasGuestWork } from "../../../lib/features/auth/sessions.ts";
import { findToken } from "../../../lib/features/auth/tokens.ts";
import type { VNode } from "../../../lib/util/external_types.ts";
import { AuthPage, Field } from "../frame.tsx";
import { type AuthFormProps, Frame, guestForm, PageLink, Submit } from "./form.tsx";

const WORDS = {
  title: "Choose a new password",
  email: "Email",
  password: "New password",
  hint: "At least {count} characters.",
  guestWork: "You have work here as a guest. If your account has work of its own, signing in discards this.",
  save: "Save and sign in",
  saved: "Your password has been changed, and you have been signed out everywhere else.",
  dead: "This link has expired, has been used, or was replaced by a newer one.",
  again: "Ask for a new link",
  signIn: "Sign in",
};
/** @internal */
type Word = keyof typeof WORDS;

export const config: RouteConfig = { skipInheritedLayouts: true };

export default function ResetPage(): VNode {
  return (
    <AuthPage title={words("reset", WORDS)("title")}>
      <ResetForm />
    </AuthPage>
  );
}

/** Sets a new password for the account that the page's `?token=` was mailed to, and signs in to it. */
export async function ResetForm({ class: extra, labels }: AuthFormProps<Word>): Promise<VNode> {
  const say = words("reset", WORDS, labels);
  // Not through load(): a handler that runs again must find that the token has been spent.
  const token = await findToken("reset", context().req.query("token") ?? "");
  if (!token) {
    return (
      <Frame class={extra}>
        <p>{say("dead")}</p>
        <p class="at-auth-links">
          {canSendMail() && <PageLink to="/forgot">{say("again")}</PageLink>}
          <PageLink to="/login">{say("signIn")}</PageLink>
        </p>
      </Frame>
    );
  }
  const { command, field } = guestForm("reset", async ({ password }) => {
    const problem = passwordProblem(password);
    if (problem) return { password: problem };
    await resetPassword(token, password);
    toast(say("saved"), "success");
    redirect(returnPath());
  });
  const { email } = token.account;
  const hint = say("hint", { count: MIN_PASSWORD_LENGTH });
  return (
    <Frame class={extra}>
      {hasGuestWork() && <p class="at-auth-warning">{say("guestWork")}</p>}
      <form {...command}>
        <Field label={say("email")} type="email" autocomplete="username" readonly {...field("email")} value={email} />
        <Field label={say("password")} type="password" autocomplete="new-password" hint={hint} {...field("password")} />
        <Submit>{say("save")}</Submit>
      </form>
    </Frame>
  );
}
