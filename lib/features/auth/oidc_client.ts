// All that is said to a provider. Only the route imports this, so `openid-client` loads with the first sign-in.

import * as client from "openid-client";
import { refuseWith } from "./oidc_words.ts";
import type { Provider } from "./provider_options.ts";

const TIMEOUT_SECONDS = 10;
/** OpenID Connect's own limit. */
const MAX_SUBJECT_LENGTH = 255;

/** What ties a provider's answer to the request for it. */
export interface Checks {
  state: string;
  nonce: string;
  verifier: string;
}

/** What a provider says about a person. */
export interface Profile {
  subject: string;
  email?: string;
  isVerified: boolean;
  name: string;
}

const discovered = new WeakMap<Provider, Promise<client.Configuration>>();

export function newChecks(): Checks {
  return { state: client.randomState(), nonce: client.randomNonce(), verifier: client.randomPKCECodeVerifier() };
}

export async function authorizationUrl(provider: Provider, callback: URL, checks: Checks): Promise<URL> {
  try {
    return client.buildAuthorizationUrl(await configurationOf(provider), {
      redirect_uri: callback.href,
      scope: provider.scope ?? "openid email profile",
      state: checks.state,
      nonce: checks.nonce,
      code_challenge: await client.calculatePKCECodeChallenge(checks.verifier),
      code_challenge_method: "S256",
    });
  } catch (error) {
    explain(error, provider);
  }
}

/** Redeems the code in `answer`, which is the redirect URI with the query that the provider gave it. */
export async function fetchProfile(provider: Provider, answer: URL, checks: Checks): Promise<Profile> {
  try {
    const configuration = await configurationOf(provider);
    const tokens = await client.authorizationCodeGrant(configuration, answer, {
      expectedState: checks.state,
      expectedNonce: checks.nonce,
      pkceCodeVerifier: checks.verifier,
    });
    const claims = tokens.claims()!;
    if (!claims.sub || claims.sub.length > MAX_SUBJECT_LENGTH) throw new Error("its subject is empty or too long");
    // An email and its verification are taken from one source, so that the one cannot vouch for another.
    const { email, email_verified, name } = claims.email || !configuration.serverMetadata().userinfo_endpoint
      ? claims
      : await client.fetchUserInfo(configuration, tokens.access_token, claims.sub);
    return {
      subject: claims.sub,
      email: typeof email === "string" ? email : undefined,
      isVerified: email_verified === true || email_verified === "true",
      name: typeof name === "string" ? name : "",
    };
  } catch (error) {
    explain(error, provider);
  }
}

function configurationOf(provider: Provider): Promise<client.Configuration> {
  if (!discovered.has(provider)) {
    discovered.set(provider, discover(provider));
    discovered.get(provider)!.catch(() => discovered.delete(provider));
  }
  return discovered.get(provider)!;
}

async function discover({ issuer, clientId, clientSecret }: Provider): Promise<client.Configuration> {
  const authenticate: client.ClientAuth = (server, ...request) => {
    const takesPost = server.token_endpoint_auth_methods_supported?.includes("client_secret_post");
    const method = !clientSecret ? client.None : takesPost ? client.ClientSecretPost : client.ClientSecretBasic;
    return method(clientSecret)(server, ...request);
  };
  const configuration = await client.discovery(new URL(issuer), clientId, undefined, authenticate, {
    timeout: TIMEOUT_SECONDS,
    [client.customFetch]: reach,
    execute: issuer.startsWith("http:") ? [client.allowInsecureRequests] : [],
  });
  // The library lets some hosts stand for many issuers, whose subjects would then share one name here.
  const named = configuration.serverMetadata().issuer;
  if (new URL(named).href !== issuer) throw new Error(`it calls itself ${named}`);
  return configuration;
}

/** A `TypeError`, as from `fetch`, because the library passes those on unchanged. */
class Unreachable extends TypeError {}

async function reach(url: string, init: client.CustomFetchOptions): Promise<Response> {
  const res = await fetch(url, init as RequestInit).catch((error) => {
    throw new Unreachable(`${url} did not answer (${error.cause?.message ?? error.message})`);
  });
  if (res.status < 500) return res;
  await res.body?.cancel();
  throw new Unreachable(`${url} answered ${res.status}`);
}

function explain(thrown: unknown, provider: Provider): never {
  const { message, cause, error } = thrown as Error & { error?: unknown };
  if (error === "access_denied") refuseWith("denied", provider);
  // The error itself is not logged: it holds the provider's answer, with its code or tokens.
  const detail = typeof error === "string" ? error.slice(0, 60) : cause instanceof Error ? cause.message : undefined;
  console.error(`A sign-in with "${provider.id}" failed: ${message}${detail ? `: ${JSON.stringify(detail)}` : ""}`);
  refuseWith(thrown instanceof Unreachable ? "unreachable" : "failed", provider);
}
