import { assertEquals } from "@std/assert";
import { clientAddress } from "@atoll/core";
import { appWith } from "../support/app.ts";

const routes = { "index.ts": { handler: (c) => c.text(clientAddress()) } };

async function addressOf(app, hostname, forwarded = undefined) {
  const headers = forwarded === undefined ? {} : { "X-Forwarded-For": forwarded };
  return await (await app.request("/", { headers }, hostname && { remoteAddr: { hostname } })).text();
}

Deno.test("a visitor's address is the socket's, whatever they say it is", async () => {
  await using app = await appWith(routes);
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, app.fetch);
  const res = await fetch(`http://127.0.0.1:${server.addr.port}`, { headers: { "X-Forwarded-For": "192.0.2.1" } });
  assertEquals(await res.text(), "127.0.0.1");
  assertEquals(await addressOf(app, undefined), "unknown");
});

Deno.test("behind trusted proxies the address is the one that the outermost of them saw", async () => {
  await using app = await appWith(routes, { trustedProxies: 2 });
  const cases = [
    ["203.0.113.9, 192.0.2.1, 10.0.0.2", "192.0.2.1"],
    ["192.0.2.1:5000,10.0.0.2", "192.0.2.1"],
    ["[2001:db8::1]:5000, 10.0.0.2", "2001:db8::/64"],
    ["192.0.2.1", "192.0.2.1"],
    ["nonsense, 10.0.0.2", "10.0.0.1"],
    [undefined, "10.0.0.1"],
  ];
  for (const [forwarded, address] of cases) assertEquals(await addressOf(app, "10.0.0.1", forwarded), address);
});

Deno.test("an IPv6 visitor is known by their network, however the address is written", async () => {
  await using app = await appWith(routes);
  const cases = [
    ["2001:db8:0:1:a:b:c:d", "2001:db8:0:1::/64"],
    ["2001:0DB8:0000:0001::9", "2001:db8:0:1::/64"],
    ["fe80::1%eth0", "fe80::/64"],
    ["::1", "::/64"],
    ["::ffff:192.0.2.1", "192.0.2.1"],
    ["::ffff:c000:201", "192.0.2.1"],
  ];
  for (const [socket, address] of cases) assertEquals(await addressOf(app, socket), address);
});
