import type { VNode } from "preact";
import { href, instance, redirect } from "@atoll/core";
import type { SignedInSession } from "../../../lib/features/auth/account.ts";
import { endSession, handleOf, isThisSession, liveSessions } from "../../../lib/features/auth/own_account.ts";
import { signOut } from "../../../lib/features/auth/sessions.ts";
import { Button } from "../../basic/button.tsx";
import { describeAgent } from "./agent.ts";
import type { SectionProps } from "./labels.ts";

export async function Sessions({ account, say }: SectionProps): Promise<VNode> {
  const { command } = instance("atoll:account", {}, { scope: "page" });

  function renderSession(session: SignedInSession): VNode {
    const isThis = isThisSession(session);
    const browser = describeAgent(session.agent) || say("unknownBrowser");
    const time = `${session.startedAt.toISOString().slice(0, 16).replace("T", " ")} UTC`;
    const handle = handleOf(session);
    const end = command(`end ${handle}`, () => isThis ? leave() : endSession(account.id, session));
    return (
      <li key={handle} class="at-account-row">
        <p>
          {browser} {isThis && <span class="at-account-badge">{say("thisSession")}</span>}{" "}
          <span class="at-account-note">{say("since", { time })}</span>
        </p>
        <form {...end}>
          <Button type="submit" aria-label={isThis ? say("signOutHere") : say("signOutOf", { browser, time })}>
            {say("signOut")}
          </Button>
        </form>
      </li>
    );
  }

  return (
    <section>
      <h2>{say("sessions")}</h2>
      <ul class="at-account-sessions">{(await liveSessions(account)).map(renderSession)}</ul>
      <form {...command("end all", () => leave({ everywhere: true }))}>
        <Button type="submit">{say("signOutEverywhere")}</Button>
      </form>
    </section>
  );
}

/** Signs out, and loads the front page so that nothing of the user's stays in the window. */
export async function leave(options?: { everywhere: boolean }): Promise<never> {
  await signOut(options);
  redirect(href("/"));
}
