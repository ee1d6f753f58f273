import { appWithAccounts, loginUrl } from "../support/accounts.tsx";
import { until } from "../support/until.ts";

/** An app with accounts on a loopback port. */
export async function served(modules, options) {
  const app = await appWithAccounts(modules, options);
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, app.fetch);
  const origin = `http://127.0.0.1:${server.addr.port}`;
  return {
    app,
    origin,
    signIn: async (email) => (await app.request(loginUrl(email))).headers.getSetCookie().at(-1).split(";")[0],
    async events(path, headers = {}) {
      const res = await fetch(origin + path, { headers });
      const reader = res.body.pipeThrough(new TextDecoderStream()).getReader();
      let text = "";
      /** The next event that is not a comment, or nothing at the end. */
      async function next() {
        while (!text.includes("\n\n")) {
          const { value } = await reader.read();
          if (value === undefined) return undefined;
          text += value;
        }
        const [event] = text.split("\n\n", 1);
        text = text.slice(event.length + 2);
        return event === ":" ? await next() : event;
      }
      return { res, next, leave: () => reader.cancel() };
    },
    /** Nothing if the server refuses. */
    async connect(path, headers = {}) {
      const socket = new WebSocket(origin + path, { headers });
      const received = [];
      socket.onmessage = ({ data }) => received.push(JSON.parse(data).content);
      const closed = new Promise((resolve) => socket.onclose = ({ code }) => resolve(code));
      await Promise.race([closed, new Promise((resolve) => socket.onopen = resolve)]);
      if (socket.readyState !== WebSocket.OPEN) return undefined;
      const next = () => until(() => received.length > 0 && received.shift());
      return { socket, closed, next, say: (values) => socket.send(JSON.stringify(values)) };
    },
    async [Symbol.asyncDispose]() {
      await app.close();
      await server.shutdown();
    },
  };
}

export function aborted(signal) {
  return new Promise((resolve) => signal.aborted ? resolve() : signal.addEventListener("abort", resolve));
}
