import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import * as fc from "fast-check";
import { z } from "zod";
import { instance, redirect, toast } from "@atoll/core";
import { visit } from "@atoll/core/testing";
import { QueryCodec } from "../../lib/state/query.ts";
import { appWith, bodyOf, captureErrors, rawPage } from "../support/app.ts";

const List = z.object({ status: z.enum(["open", "done"]), page: z.int().min(1) });

function Orders({ query }) {
  const { state, bind, command } = instance("list", { q: "", status: "open", page: 1 }, { scope: "url", schema: List });
  return (
    <main>
      <input aria-label="Search" {...bind("q", { onChange: () => state.page = 1 })} />
      <button type="button" {...command("next", () => state.page++)}>Next</button>
      <output>{state.q}|{state.status}|{state.page}|{query.page}</output>
    </main>
  );
}

const shown = (user) => [user.url.search, user.get("status").text];

Deno.test("a field is its parameter, left out at its default, beside those that nobody owns", async () => {
  await using user = await visit(Orders);
  await user.open("/?from=mail");
  await user.click("Next");
  assertEquals(shown(user), ["?from=mail&page=2", "|open|2|2"]);
  await user.type("Search", "tea & rye");
  assertEquals(shown(user), ["?from=mail&q=tea+%26+rye", "tea & rye|open|1|"]);
  assertEquals(shown(await user.newUser()), shown(user));
});

Deno.test("typing replaces the history's entry, and any other change adds one", async () => {
  await using user = await visit(Orders);
  await user.type("Search", "t");
  await user.type("Search", "tea");
  await user.click("Next");
  await user.click("Next");
  await user.back();
  await user.back();
  assertEquals(shown(user), ["?q=tea", "tea|open|1|"]);
  assertMatch(await user.back().catch(String), /Cannot go back: the history ends here/);
  await user.forward();
  assertEquals(shown(user), ["?q=tea&page=2", "tea|open|2|2"]);
});

Deno.test("a bad value gives its own default, and the others stand", async () => {
  await using user = await visit(Orders);
  for (const page of ["abc", "0", "1.5", "", "1e999", "%E0%A4%A", "0x10"]) {
    await user.open(`/?q=tea&status=lost&page=${page}`);
    assertMatch(user.get("status").text, /^tea\|open\|1\|/);
  }
});

const INITIAL = { text: "a", n: 1, on: true, big: 1n, day: new Date(0), tags: ["x"], group: { size: 2 }, id: null };
const Any = z.object({ id: z.number().nullable() });

Deno.test("whatever is written into a query is read back the same", () => {
  const text = fc.string({ unit: "grapheme" });
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0 || 0);
  const states = fc.record({
    text,
    n: number,
    on: fc.boolean(),
    big: fc.bigInt(),
    day: fc.date({ noInvalidDate: true }),
    tags: fc.array(text.filter(Boolean)),
    group: fc.record({ size: number }),
    id: fc.option(number),
  });
  const codec = new QueryCodec("all", INITIAL, { prefix: "a.", schema: Any });
  fc.assert(
    fc.property(states, (state) => {
      const query = new URLSearchParams();
      codec.write(query, structuredClone(state));
      assertEquals(codec.read(new URLSearchParams(String(query))), structuredClone(state));
    }),
    { seed: 1 },
  );
});

Deno.test("any query gives a state of the defaults' types", () => {
  const names = fc.constantFrom("text", "n", "on", "big", "day", "tags", "group.size", "group", "__proto__");
  const kinds = (state) => Object.values(state).map((value) => value?.constructor.name);
  const codec = new QueryCodec("all", INITIAL, {});
  fc.assert(
    fc.property(fc.array(fc.tuple(names, fc.oneof(fc.string(), fc.json()))), (pairs) => {
      assertEquals(kinds(codec.read(new URLSearchParams(pairs))), kinds(INITIAL));
    }),
    { seed: 1 },
  );
});

Deno.test("what the URL cannot hold is an error that says what to do", async () => {
  const cases = [
    [{ id: null }, (state) => state.id = 5, "the default of state.id does not tell how to read its value back"],
    [{ a: 1 }, (state) => state.b = 2, "state.b has no default"],
    [{ tags: new Set() }, () => {}, "state.tags is a Map, a Set or bytes"],
    [{ q: "" }, () => instance("other", { q: "" }, { scope: "url" }), 'the parameter "q" belongs to "list"'],
  ];
  for (const [initial, change, message] of cases) {
    using errors = captureErrors();
    await using app = await appWith({
      "index.tsx"() {
        const { state, command } = instance("list", initial, { scope: "url" });
        return <button type="button" {...command("go", () => change(state))}>Go</button>;
      },
    });
    await (await rawPage(app)).send({ command: "list/go" });
    assertStringIncludes(errors.lines.join(), message);
  }
});

Deno.test("a text that would make the URL too long is refused at its field", async () => {
  await using user = await visit(Orders);
  await user.type("Search", "x".repeat(4001));
  assertEquals(user.url.search, "");
  user.assertText("This is too long for the page’s address. The limit is 4000 characters.");
});

/** An app whose guard goes by the query. It lists the companies that were rendered, and those that were saved. */
async function guarded() {
  const [rendered, saved] = [[], []];
  const app = await appWith({
    "_middleware.ts": (c, next) => c.req.query("company") === "other" ? c.text("Not yours", 403) : next(),
    "index.tsx"() {
      const { state, bind, command } = instance("view", { company: "own", page: 1 }, { scope: "url" });
      const note = instance("note", { text: "" }, { scope: "page" });
      rendered.push(state.company);
      const save = command("save", () => {
        saved.push(state.company);
        state.page++;
        toast("Saved");
      });
      return (
        <form {...save}>
          <input aria-label="Company" {...bind("company")} />
          <input aria-label="Note" {...note.bind("text")} />
        </form>
      );
    },
  });
  return Object.assign(app, { rendered, saved });
}

Deno.test("the guards see a changed URL before it is rendered, or a command runs for it", async () => {
  await using app = await guarded();
  const page = await rawPage(app);
  const reply = await page.send({ field: ["view/company", ["other"]], command: "view/save" });
  assertEquals([reply.redirect, reply.root], ["/?company=other", undefined]);
  assertEquals([app.rendered.includes("other"), app.saved], [false, []]);
});

/** Posts the page's form as a browser without script does, and follows the redirects. */
async function submit(app, fields) {
  const { html, cookie } = await rawPage(app);
  let url = `/${/action="([^"]*)"/.exec(html)[1]}`;
  let init = { method: "POST", body: new URLSearchParams(fields) };
  while (true) {
    const res = await app.request(url, { ...init, headers: { cookie } });
    if (!res.headers.has("Location")) return [url.replace(/.?_command=.*/, ""), res.status, await res.text()];
    url = res.headers.get("Location");
    if (res.status !== 307) init = {};
  }
}

Deno.test("without script, a form sets the URL, passes its guards, runs once and keeps the page's state", async () => {
  await using app = await guarded();
  assertEquals(await submit(app, { "view/company": "other" }), ["/?company=other", 403, "Not yours"]);
  assertEquals((await submit(app, { "view/company": "a" })).slice(0, 2), ["/?company=a&page=2", 200]);
  const [url, , html] = await submit(app, { "view/company": "b", "note/text": "Call" });
  assertEquals([url, app.saved, app.rendered.includes("other")], ["/?company=b&page=2", ["a", "b"], false]);
  assertStringIncludes(html, 'value="Call"');
});

Deno.test("in a form with no command, a bound field is named as its parameter", async () => {
  await using app = await appWith({
    "index.tsx": () => (
      <form>
        <input {...instance("list", { q: "" }, { scope: "url", prefix: "a." }).bind("q")} />
      </form>
    ),
  });
  assertMatch(await bodyOf(app.request("/?a.q=tea")), /name="a\.q"[^>]* value="tea"/);
});

Deno.test("a page that redirects for its new URL is followed", async () => {
  await using user = await visit(({ url }) => {
    const { state, command } = instance("list", { page: 1 }, { scope: "url" });
    if (state.page > 1) redirect("/end");
    return <button type="button" {...command("next", () => state.page++)}>{url.pathname}</button>;
  });
  await user.click("/");
  assertEquals(user.url.pathname, "/end");
});
