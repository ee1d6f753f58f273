import { assertEquals, assertStringIncludes } from "@std/assert";
import { instance, refuse } from "@atoll/core";
import { appWith, rawPage } from "../support/app.ts";

function Log() {
  const { state, command, bind } = instance("log", { lines: "", isOn: false });
  const adder = (letter) => <button type="button" {...command(letter, () => state.lines += letter)}>{letter}</button>;
  return (
    <main>
      {adder("a")}
      {adder("b")}
      <input type="checkbox" {...bind("isOn", { onChange: () => refuse("Not now.") })} />
      <output>{state.lines}</output>
    </main>
  );
}

const logged = async (page) => /<output>(.*)<\/output>/.exec(await page.body())[1];
const later = (...names) => names.map((name) => [{ command: `log/${name}` }, []]);

Deno.test("the actions that a closing page sends along run in order, and once if it comes back", async () => {
  await using app = await appWith({ "index.tsx": Log });
  const page = await rawPage(app);
  await page.send({ command: "log/a", later: later("b", "unoffered", "a") });
  assertEquals(await logged(page), "aba");
  for (const [i, name] of ["a", "b", "unoffered", "a", "b"].entries()) {
    await page.send({ command: `log/${name}`, seq: i + 1 });
  }
  assertEquals(await logged(page), "abab");
});

Deno.test("a refused choice or a guard stops them, and more than 100 are refused", async () => {
  let passes = Infinity;
  const guard = (c, next) => c.req.method === "POST" && passes-- <= 0 ? c.text("No", 403) : next();
  await using app = await appWith({ "index.tsx": Log, "_middleware.ts": guard });
  const page = await rawPage(app);
  await page.send({ field: ["log/isOn", ["on"]], later: later("a") });
  assertEquals((await page.post({ command: "log/a", later: later(..."a".repeat(101)) })).status, 400);
  passes = 1;
  await page.send({ command: "log/b", later: later("a") });
  assertEquals(await logged(page), "b");
});

const ROUTES = {
  "index.tsx": () => <a href="/next">Next</a>,
  "next.tsx": () => <p>The next page</p>,
  "strict.tsx": {
    handler(c) {
      c.header("Content-Security-Policy", "default-src 'none'");
      return <p>Strict</p>;
    },
  },
  "away.ts": { handler: (c) => c.redirect("https://example.com/") },
};

async function follow(app, path, header) {
  const [, signature] = /data-at-signature="([^"]*)"/.exec((await rawPage(app)).html);
  const res = await app.request(path, { headers: { "Atoll-Navigation": header ?? JSON.stringify({ signature }) } });
  const text = await res.text();
  return res.headers.has("Atoll-Reply") ? JSON.parse(text) : "a real load";
}

Deno.test("a link is answered by a patch or by where it leads, and anything unusual by a real load", async () => {
  await using app = await appWith(ROUTES, { navigation: true });
  assertStringIncludes(JSON.stringify(await follow(app, "/next")), "The next page");
  assertEquals(await follow(app, "/away"), { redirect: "https://example.com/" });
  for (const path of ["/strict", "/missing"]) assertEquals(await follow(app, path), "a real load");
  for (const header of ["", "{", "null", '{"signature":"other","hashes":7,"tab":[]}']) {
    assertEquals(await follow(app, "/next", header), "a real load");
  }
});

Deno.test("without the option, a page with only links has no script and no wrapper", async () => {
  await using app = await appWith(ROUTES);
  const page = await rawPage(app);
  assertEquals([page.html.includes("<script"), await page.body()], [false, '<a href="/next">Next</a>']);
});
