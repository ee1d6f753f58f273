import { instance, type Labels, redirect, refuse, toast, words } from "@atoll/core";
import { connectUrl } from "../../../lib/features/auth/oidc_attempt.ts";
import { disconnect, hasOtherWayIn, isConnected, providers } from "../../../lib/features/auth/oidc_identities.ts";
import { hasJustSignedIn } from "../../../lib/features/auth/own_account.ts";
import { currentAccount } from "../../../lib/features/auth/sessions.ts";
import type { VNode } from "../../../lib/util/external_types.ts";
import { Button } from "../../basic/button.tsx";
import { classes } from "../../basic/classes.ts";
import "./provider.css.ts";

const WORDS = {
  title: "Connected accounts",
  connected: "Connected",
  notConnected: "Not connected",
  onlyWay: "Connected, and your only way to sign in",
  connect: "Connect",
  connectTo: "Connect {provider}",
  notRecent: "{provider} can be connected only just after signing in. Sign out, sign in again, and then connect it.",
  disconnect: "Disconnect",
  disconnectFrom: "Disconnect {provider}",
  disconnected: "{provider} is disconnected.",
};
/** @internal */
type Word = keyof typeof WORDS;

/** The props of {@link JoinedProviders}. */
export interface JoinedProvidersProps {
  /** More classes for its element. */
  class?: string;
  /** Replacements for its words. */
  labels?: Labels<Word>;
}

/** Lets the user connect and disconnect each provider. It shows nothing to a guest, or in an app with no providers. */
export function JoinedProviders({ class: extra, labels }: JoinedProvidersProps): VNode | null {
  const account = currentAccount();
  if (!account || providers().length === 0) return null;
  const say = words("joinedProviders", WORDS, labels);
  const { command } = instance("at-providers", {}, { scope: "page" });

  const rows = providers().map((provider) => {
    const values = { provider: provider.label };
    const isJoined = isConnected(account, provider);
    const isOnlyWay = isJoined && !hasOtherWayIn(account, provider);
    const action = isJoined
      ? command(`disconnect ${provider.id}`, async () => {
        await disconnect(account.id, provider);
        toast(say("disconnected", values), "success");
      })
      : command(`connect ${provider.id}`, { pure: true }, () => {
        // Whoever finds a browser left open must not add a way in of their own.
        if (!hasJustSignedIn(account)) refuse(say("notRecent", values));
        redirect(connectUrl(provider));
      });
    return (
      <li key={provider.id} class="at-joined-provider">
        <div>
          {provider.label}
          <p class="at-joined-status">{say(isOnlyWay ? "onlyWay" : isJoined ? "connected" : "notConnected")}</p>
        </div>
        <form {...action}>
          <Button
            type="submit"
            disabled={isOnlyWay}
            aria-label={say(isJoined ? "disconnectFrom" : "connectTo", values)}
          >
            {say(isJoined ? "disconnect" : "connect")}
          </Button>
        </form>
      </li>
    );
  });
  return (
    <section class={classes("at-joined-providers", extra)}>
      <h2>{say("title")}</h2>
      <ul>{rows}</ul>
    </section>
  );
}
