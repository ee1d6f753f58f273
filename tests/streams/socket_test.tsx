import { assertEquals, assertLess, assertStringIncludes } from "@std/assert";
import { z } from "zod";
import { clientAddress, context, instance, once, refuse, socket, withState } from "@atoll/core";
import { currentUser, requireUser } from "@atoll/core/auth";
import { captureErrors } from "../support/app.ts";
import { until } from "../support/until.ts";
import { aborted, served } from "./support.ts";

const route = (options) => ({ handler: () => socket(options) });
const notes = () => instance("notes", { texts: [] }).state.texts;
const Notes = async () => <p>{await Promise.resolve(notes().join())}</p>;

/** Opens a WebSocket by hand, to see the handshake's answer and to read nothing after it. */
async function handshake({ origin }, path) {
  const connection = await Deno.connect({ hostname: "127.0.0.1", port: Number(new URL(origin).port) });
  await connection.write(new TextEncoder().encode(
    `GET ${path} HTTP/1.1\r\nHost: 127.0.0.1\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n` +
      `Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: ${btoa("0123456789abcdef")}\r\n\r\n`,
  ));
  const bytes = new Uint8Array(4096);
  await connection.read(bytes);
  return { connection, head: new TextDecoder().decode(bytes) };
}

Deno.test("a socket handles messages in order, with the session, and survives a refusal and a failure", async () => {
  using errors = captureErrors();
  await using server = await served({
    "_middleware.ts": async (c, next) => (await next(), c.header("X-Late", "yes")),
    "notes.ts": route({
      input: z.strictObject({ text: z.string().min(1, "Write something") }),
      connect: (client) => client.send(`${context().req.header("X-Name")} at ${clientAddress()}`),
      async message(client, { text }) {
        if (text === "crash") throw new Error("Out of ink");
        if (text === "bye") return client.send("Bye"), client.close();
        await withState(() => text === "no" ? refuse("Not that") : notes().push(once("text", () => text)));
        await client.send(<Notes />);
      },
      refused: (client, reason) => client.send(reason),
    }),
  });
  const { say, next, closed } = await server.connect("/notes", { "X-Name": "Ann" });
  for (const text of ["a", "", "no", "crash", "<b>", "bye"]) say({ text, headers: {} });
  for (const html of ["Ann at 127.0.0.1", "<p>a</p>", "text: Write something", "Not that", "<p>a,&lt;b></p>", "Bye"]) {
    assertEquals(await next(), html);
  }
  assertEquals([await closed, errors.lines.length], [1000, 1]);
  assertStringIncludes(errors.lines[0], "Out of ink");
});

Deno.test("a socket opens only for its own or a trusted origin, and behind its guards", async () => {
  await using server = await served(
    { "open.ts": route({}), "in/_middleware.ts": requireUser(), "in/index.ts": route({}) },
    { trustedOrigins: ["https://friend.example"] },
  );
  const opens = async (path, headers) => !!await server.connect(path, headers);
  assertEquals(await opens("/open", { Origin: server.origin }), true);
  assertEquals(await opens("/open", { Origin: "https://friend.example" }), true);
  assertEquals(await opens("/open", { Origin: "https://other.example" }), false);
  assertEquals(await opens("/open", { Origin: "null" }), false);
  assertEquals(await opens("/in"), false);
  assertEquals((await server.app.request("/open")).status, 426);
});

for (const cause of ["the visitor leaves", "the visitor signs out", "the server stops"]) {
  Deno.test(`a socket's close handler runs once when ${cause}`, async () => {
    const ended = [];
    await using server = await served({
      "in.ts": route({
        connect: (client) => client.send("Hello"),
        close: (client) => ended.push([currentUser().email, client.signal.aborted]),
      }),
    });
    const cookie = await server.signIn("ann@example.com");
    const { socket, next, closed } = await server.connect("/in", { cookie });
    await next();
    if (cause.endsWith("leaves")) socket.close(1000);
    else if (cause.endsWith("out")) await server.app.request("/login/out", { headers: { cookie } });
    else await server.app.close();
    assertEquals(await closed, cause.endsWith("leaves") ? 1000 : 1012);
    await until(() => assertEquals(ended, [["ann@example.com", true]]));
  });
}

Deno.test("a socket closes on a message that is unreadable or too large, and on too many", async () => {
  await using server = await served({ "busy.ts": route({ message: (client) => aborted(client.signal) }) });
  const cases = [
    [["hello"], 1003],
    [["[]"], 1003],
    [[new Uint8Array(1)], 1003],
    [[`{"a":${"[".repeat(500)}${"]".repeat(500)}}`], 1003],
    [[JSON.stringify({ text: "€".repeat(22_000) })], 1009],
    [Array(102).fill("{}"), 1013],
  ];
  for (const [messages, code] of cases) {
    const { socket, closed } = await server.connect("/busy");
    for (const message of messages) socket.send(message);
    assertEquals(await closed, code);
  }
});

Deno.test("a new guest gets a cookie with the handshake, and is dropped if they never read", async () => {
  let [sent, hasClosed] = [0, false];
  await using server = await served({
    "flood.ts": route({
      async connect(client) {
        const text = "x".repeat(100_000);
        // Each pass waits for one turn of the event loop, in which a send that had room is done.
        for (let i = 0; i < 3000 && !client.signal.aborted; i++) {
          client.send(text).then(() => client.signal.aborted || sent++);
          await new Promise((resolve) => setTimeout(resolve));
        }
      },
      close: () => hasClosed = true,
    }),
  });
  const { connection, head } = await handshake(server, "/flood");
  using _ = connection;
  assertStringIncludes(head, "atoll_session=");
  await until(() => hasClosed);
  assertLess(sent, 300);
});
