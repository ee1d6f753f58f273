import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { z } from "zod";
import { instance } from "@atoll/core";
import { negotiate } from "@atoll/core/content";
import { appWith, bodyOf, rawPage } from "../../support/app.ts";

const ORDERS = [{ id: 1, customer: "=cmd()", at: new Date(0) }, { id: 2, customer: "Ünal, Ltd", tags: ["a"] }];
const HTMX = { "HX-Request": "true", Accept: "text/html" };

function Rows({ orders }) {
  const { state, command } = instance("rows", { clicks: 0 });
  return <button type="button" {...command("add", () => state.clicks++)}>{orders.length + state.clicks} rows</button>;
}

const ALL = {
  page: (orders) => <p>{orders.length} orders</p>,
  fragments: { rows: (orders) => <Rows orders={orders} />, total: () => Promise.resolve(<b>Total</b>) },
  json: (orders) => orders.map(({ id }) => id),
  csv: true,
};

const appFor = (forms, data = ORDERS) =>
  appWith({
    "_layout.tsx": ({ Component }) => <main>{Component()}</main>,
    "orders.tsx": { config: { query: z.strictObject({}) }, handler: () => negotiate(data, forms) },
  });

Deno.test("Accept chooses among the forms, by quality and then by exactness", async () => {
  await using app = await appFor(ALL);
  const cases = {
    "": "text/html",
    "*/*": "text/html",
    "text/html,application/xhtml+xml,*/*;q=0.8": "text/html",
    "application/json, text/plain, */*": "application/json",
    "Application/JSON": "application/json",
    "text/html;q=0.2, text/csv;q=0.9": "text/csv",
    "text/*, text/html;q=0": "text/csv",
    "*/*, text/html;q=0": "application/json",
  };
  for (const [Accept, type] of Object.entries(cases)) {
    const res = await app.request("/orders", { headers: { Accept } });
    assertEquals([Accept, res.headers.get("Content-Type").split(";")[0]], [Accept, type]);
    assertMatch(res.headers.get("Vary"), /Accept, HX-Target, Atoll-Fragment/);
    await res.body.cancel();
  }
});

Deno.test("a browser gets the page in its layout, and htmx gets it alone", async () => {
  await using app = await appFor(ALL);
  assertEquals(await bodyOf(app.request("/orders")), "<main><p>2 orders</p></main>");
  assertEquals(await (await app.request("/orders", { headers: HTMX })).text(), "<p>2 orders</p>");
});

Deno.test("a link asks for JSON or CSV, in which no text is a formula", async () => {
  await using app = await appFor(ALL);
  assertEquals(await (await app.request("/orders?_as=json")).json(), [1, 2]);
  const res = await app.request("/orders?_as=csv", { headers: { Accept: "text/html" } });
  assertEquals(res.headers.get("Content-Disposition"), "attachment; filename*=UTF-8''orders.csv");
  assertEquals((await res.text()).split("\r\n"), [
    "id,customer,at,tags",
    `1,"'=cmd()",1970-01-01T00:00:00.000Z,`,
    '2,"Ünal, Ltd",,"[""a""]"',
    "",
  ]);
});

Deno.test("no records make an empty CSV", async () => {
  await using app = await appFor(ALL, []);
  assertEquals(await (await app.request("/orders?_as=csv")).text(), "");
});

Deno.test("a form that the route does not offer is a 406 that names those it does", async () => {
  await using app = await appFor({ page: ALL.page });
  const asks = [["/orders?_as=json"], ["/orders", { headers: { Accept: "text/csv" } }]];
  for (const ask of asks) {
    const res = await app.request(...ask);
    assertEquals(res.status, 406);
    assertStringIncludes(await res.text(), "This is only available as text/html.");
  }
});

Deno.test("a header or htmx's target chooses a named fragment", async () => {
  await using app = await appFor(ALL);
  const get = async (headers, query = "") => await (await app.request(`/orders${query}`, { headers })).text();
  assertEquals(await get({ "Atoll-Fragment": "total" }), "<b>Total</b>");
  assertEquals(await get({ ...HTMX, "HX-Target": "div#total" }), "<b>Total</b>");
  assertEquals(await get({ ...HTMX, "HX-Target": "div#constructor" }), "<p>2 orders</p>");
  assertStringIncludes(await get({ "Atoll-Fragment": "constructor" }), "There is: rows, total.");
  // A fragment's URL in the address bar is still a page.
  assertStringIncludes(await get({}, "?_as=total"), "<main><p>2 orders</p></main>");
});

Deno.test("a command in a named fragment patches that fragment", async () => {
  await using app = await appFor(ALL);
  const res = await app.request("/orders", { headers: { ...HTMX, "HX-Target": "div#rows" } });
  const url = /data-at-fragment="([^"]*)"/.exec(await res.text())[1];
  const page = await rawPage(app, url, res.headers.getSetCookie()[0].split(";")[0]);
  const reply = await page.post({ command: "rows/add", fragment: true }, { Accept: "application/json" });
  assertStringIncludes((await reply.json()).root, "3 rows");
});
