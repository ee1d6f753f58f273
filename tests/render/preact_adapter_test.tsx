import { assertEquals, assertMatch } from "@std/assert";
import { h } from "preact";
import { useId } from "preact/hooks";
import { renderToString } from "preact-render-to-string";
import { IdScope } from "../../lib/protocol/id_scope.ts";
import { beforeEachRender, expressionsOf, rawHtml } from "../../lib/render/preact_adapter.ts";
import config from "../../deno.json" with { type: "json" };

Deno.test("Preact calls `__b` before it renders a vnode, and renders what the hook leaves", () => {
  const [Old, New] = [() => "old", () => "new"];
  beforeEachRender((vnode) => vnode.type === Old && (vnode.type = New));
  assertEquals(renderToString(h(Old, {})), "new");
});

Deno.test("precompiled JSX keeps its expressions in `exprs`, and its texts in `tpl`", () => {
  const list = [1, 2];
  assertEquals([expressionsOf(<p>{list}</p>), expressionsOf(h("p", {}, list))], [[list], []]);
  assertEquals(renderToString(rawHtml("<b>&</b>")), "<b>&</b>");
});

Deno.test("`useId` takes its prefix from `__m`", () => {
  assertMatch(renderToString(h(IdScope, { prefix: "own" }, h(() => useId(), {}))), /own-0$/);
});

Deno.test("an app, which has a lock file of its own, can get only patches of Preact and its renderer", () => {
  for (const name of ["preact", "preact-render-to-string"]) assertMatch(config.imports[name], /@~[\d.]+$/);
});
