import { assertEquals } from "@std/assert";
import { Hono } from "hono";
import { setParams, withRequest } from "../../lib/util/hono_adapter.ts";

Deno.test("Hono reads its request through `raw` each time, and lets `param` be replaced", async () => {
  const seen = [];
  const look = (c) => seen.push([c.req.method, c.req.header("Who"), c.req.query("q"), c.req.param("id")]);
  const app = new Hono().post("/", async (c) => {
    setParams(c, { id: "7" });
    const make = () => new Request("http://localhost/?q=other", { headers: { Who: "other" } });
    await withRequest(c, make, () => Promise.resolve(look(c)));
    look(c);
    return c.body(null);
  });
  await app.request("/?q=own", { method: "POST", headers: { Who: "own" } });
  assertEquals(seen, [["GET", "other", "other", "7"], ["POST", "own", "own", "7"]]);
});
