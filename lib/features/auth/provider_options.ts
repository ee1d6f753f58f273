/** An OpenID Connect provider, and how this app is registered with it. */
export interface Provider {
  /** Names it in URLs. Register `<origin><basePath>/login/<id>` as the redirect URI. */
  id: string;
  /** What users call it. */
  label: string;
  /** The URL below which `/.well-known/openid-configuration` lies. */
  issuer: string;
  /** What the provider calls this app. */
  clientId: string;
  /** Absent for a public client. */
  clientSecret?: string;
  /** `"openid email profile"` by default. */
  scope?: string;
}

/** The options of `accounts` that concern OpenID Connect. */
export interface ProviderOptions {
  /** Where else users can sign in. */
  providers?: readonly Provider[];
}

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

export function readProviderOptions({ providers = [] }: ProviderOptions): ProviderOptions {
  const checked = providers.map(readProvider);
  for (const field of ["id", "issuer"] as const) {
    const twice = checked.map((provider) => provider[field]).find((value, i, all) => all.indexOf(value) < i);
    if (twice) throw new Error(`Cannot start: two providers have the ${field} "${twice}". Keep one.`);
  }
  return { providers: checked };
}

function readProvider(provider: Provider): Provider {
  const { id, issuer, clientSecret, scope } = provider;
  function fail(reason: string): never {
    throw new Error(`Cannot start: the provider "${id}" ${reason}`);
  }
  if (!isText(id) || !/^[a-z\d_-]{1,40}$/.test(id)) fail("needs an id of up to 40 lower-case letters, digits, - or _.");
  for (const field of ["label", "issuer", "clientId"] as const) if (!isText(provider[field])) fail(`has no ${field}.`);
  if (clientSecret !== undefined && !isText(clientSecret)) {
    fail("has an empty clientSecret. Leave it out for a public client.");
  }
  if (scope !== undefined && !scope.split(" ").includes("openid")) fail(`has the scope "${scope}". Add "openid".`);

  const url = URL.parse(issuer);
  if (url?.username || url?.password) fail("has credentials in its issuer. Use clientId and clientSecret.");
  if (!url || !(url.protocol === "https:" || (url.protocol === "http:" && LOOPBACK.test(url.hostname)))) {
    fail(`has the issuer "${issuer}". Give an https URL; http is only for this machine.`);
  }
  if (/[?#]|\/\.well-known\//.test(url.href)) {
    fail(`has the issuer "${issuer}". Give it with no query, fragment or /.well-known/ path.`);
  }
  return { ...provider, issuer: url.href };
}

function isText(value: unknown): boolean {
  return typeof value === "string" && value.trim() !== "";
}
