import { href, type Labels, words } from "@atoll/core";
import { returnPath } from "../../../lib/features/auth/guards.ts";
import { providers } from "../../../lib/features/auth/oidc_identities.ts";
import type { VNode } from "../../../lib/util/external_types.ts";
import { classes } from "../../basic/classes.ts";
import "./provider.css.ts";

const WORDS = { continue: "Continue with {provider}" };

/** The props of {@link ProviderButtons}. */
export interface ProviderButtonsProps {
  /** More classes for its element. */
  class?: string;
  /** Replacements for its words. */
  labels?: Labels<"continue">;
}

/** A link for each provider, which signs in or registers and then leads to the page's `?next=`. */
export function ProviderButtons({ class: extra, labels }: ProviderButtonsProps): VNode | null {
  if (providers().length === 0) return null;
  const say = words("providerButtons", WORDS, labels);
  return (
    <div class={classes("at-providers", extra)}>
      {providers().map(({ id, label }) => (
        <a
          key={id}
          class="at-provider btn"
          href={href("/login/[provider]", { provider: id }, { next: returnPath() })}
          hx-boost="false"
        >
          {say("continue", { provider: label })}
        </a>
      ))}
    </div>
  );
}
