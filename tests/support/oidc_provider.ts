import { generateKeyPairSync } from "node:crypto";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import Provider from "oidc-provider";

const KEY = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" });
const PAGE = `<!doctype html><title>Provider</title><form method="post">
  <input name="subject" aria-label="Subject"><button>Allow</button><button name="deny" value="1">Deny</button></form>`;

export const CLIENT_SECRET = "the client's secret: 100% +private";

/**
 * A real provider on loopback. It knows `people`, claims by subject, and asks only who is there. `settings` is its entry
 * in `providers`. `register(redirectUri)` must come before the first sign-in.
 */
export async function startProvider(
  people,
  { id = "acme", label = "Acme", host = "127.0.0.1", method = "client_secret_post", ...more } = {},
) {
  let answer;
  const server = createServer((req, res) => {
    self.requests.push(req.url.split("?")[0]);
    if (self.isDown) req.socket.destroy();
    else answer(req, res);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const issuer = `http://${host}:${server.address().port}`;
  const clientSecret = method === "none" ? undefined : CLIENT_SECRET;

  function register(redirectUri) {
    // Each one warns that it keeps its data in memory.
    const { warn } = console;
    console.warn = () => {};
    const provider = new Provider(issuer, {
      clients: [
        {
          client_id: "app",
          client_secret: clientSecret,
          redirect_uris: [redirectUri],
          token_endpoint_auth_method: method,
        },
      ],
      clientAuthMethods: [method],
      jwks: { keys: [KEY] },
      cookies: { keys: ["for tests"] },
      claims: { email: ["email", "email_verified"], profile: ["name"] },
      pkce: { required: () => true },
      ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
      // Its own pages load a font from another host.
      features: { devInteractions: { enabled: false }, rpInitiatedLogout: { enabled: false } },
      renderError: (ctx, out) => void (ctx.body = JSON.stringify(out)),
      findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...people[sub] }) }),
      ...more,
    });
    console.warn = warn;
    const callback = provider.callback();
    answer = (req, res) => req.url.startsWith("/interaction/") ? interact(provider, req, res) : callback(req, res);
  }

  /** Does at the provider what a person would, and gives the URL that they are sent back to. No subject denies. */
  async function answerTo(url, subject) {
    const cookies = new Map();
    for (url = new URL(url); url.origin === issuer;) {
      const body = new URLSearchParams(subject ? { subject } : { deny: "1" });
      const res = await fetch(url, {
        redirect: "manual",
        headers: { cookie: [...cookies.values()].join("; ") },
        ...url.pathname.startsWith("/interaction/") && { method: "POST", body },
      });
      const page = await res.text();
      if (!res.headers.has("Location")) throw new Error(`The provider answered ${res.status}: ${page}`);
      for (const cookie of res.headers.getSetCookie()) cookies.set(cookie.split("=")[0], cookie.split(";")[0]);
      url = new URL(res.headers.get("Location"), url);
    }
    return url;
  }

  const self = {
    settings: { id, label, issuer, clientId: "app", clientSecret },
    requests: [],
    isDown: false,
    register,
    answerTo,
    [Symbol.asyncDispose]: () => new Promise((resolve) => (server.close(resolve), server.closeAllConnections())),
  };
  return self;
}

async function interact(provider, req, res) {
  if (req.method === "GET") return res.writeHead(200, { "Content-Type": "text/html" }).end(PAGE);
  const form = new URLSearchParams(await text(req));
  if (form.has("deny")) return await provider.interactionFinished(req, res, { error: "access_denied" });
  const { params } = await provider.interactionDetails(req, res);
  const accountId = form.get("subject");
  const grant = new provider.Grant({ accountId, clientId: params.client_id });
  grant.addOIDCScope(params.scope);
  await provider.interactionFinished(req, res, { login: { accountId }, consent: { grantId: await grant.save() } });
}
