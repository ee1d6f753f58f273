import type { App } from "../../app/create_app.ts";

export const ORIGIN = "http://localhost";
const MAX_REDIRECTS = 20;

/** What the tabs of one visitor share: the way to the app, and its cookies. */
export class Browser {
  readonly app: Pick<App, "fetch">;
  #cookies = new Map<string, string>();

  constructor(app: Pick<App, "fetch">) {
    this.app = app;
  }

  async fetch(url: URL, init: RequestInit = {}): Promise<Response> {
    const request = new Request(url, init);
    request.headers.set("Sec-Fetch-Site", "same-origin");
    request.headers.set("Cookie", [...this.#cookies].map((cookie) => cookie.join("=")).join("; "));
    const res = await this.app.fetch(request);
    for (const cookie of res.headers.getSetCookie()) {
      const [, name, value] = /^([^=]*)=([^;]*)/.exec(cookie)!;
      if (/;\s*Max-Age=0/i.test(cookie)) this.#cookies.delete(name);
      else this.#cookies.set(name, value);
    }
    return res;
  }

  /** Follows redirects. One that leads out of the app gives no response. */
  async navigate(url: URL, init?: RequestInit): Promise<{ url: URL; res?: Response }> {
    for (let i = 0; i <= MAX_REDIRECTS; i++) {
      if (url.origin !== ORIGIN) return { url };
      const res = await this.fetch(url, init);
      const location = res.status >= 300 && res.status < 400 && res.headers.get("Location");
      if (!location) return { url, res };
      await res.body?.cancel();
      url = new URL(location, url);
      if (res.status < 307) init = undefined;
    }
    throw new Error(`Cannot open ${url.pathname}: it redirects more than ${MAX_REDIRECTS} times.`);
  }
}
