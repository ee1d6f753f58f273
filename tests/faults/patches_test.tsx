import { assert, assertEquals, assertLess } from "@std/assert";
import { h } from "preact";
import { z } from "zod";
import { Head, instance, Keyboard, Region } from "@atoll/core";
import { Layout, Tabs, tabs, tree, TreeView } from "@atoll/core/components";
import { SchemaForm } from "@atoll/core/forms";
import { DataGrid, grid, sheet } from "@atoll/core/grid";
import { STOCK } from "../components/grid/support.tsx";
import { hydrated, open, settled } from "../support/browser.ts";
import { until } from "../support/until.ts";
import { seeded } from "./support.ts";

/** Runs in the browser. Gives the lines of the page as it stands, and of some HTML. */
function outlines(html) {
  function lines(node, depth) {
    const indent = " ".repeat(depth);
    if (node.nodeType !== Node.ELEMENT_NODE) return node.nodeType === Node.TEXT_NODE ? [indent + node.data] : [];
    if (node.matches(".at-notices,at-editor")) return [];
    const attributes = [...node.attributes]
      // These are the browser's: one moves with the focus, an effect opens a dialog, and an editor marks its place.
      .filter(({ name }) => !["tabindex", "open", "data-at-editing"].includes(name))
      .map(({ name, value }) => `${name}=${value}`).sort()
      // Each render of a form has a token of its own, for a browser without script.
      .map((text) => text.replace(/^(\w*action=.*\+).*/, "$1"));
    const live = node.matches("input,select,textarea") ? [node.value, node.checked] : [];
    const own = `${indent}<${node.namespaceURI.split("/").pop()}:${node.localName} ${attributes.join(" ")}> ${live}`;
    // The server does not render what is in a frozen region.
    if (node.hasAttribute("hx-morph-skip-children")) return [own];
    return [own, ...[...node.childNodes].flatMap((child) => lines(child, depth + 1))];
  }
  const fresh = new DOMParser().parseFromString(html, "text/html");
  return [document, fresh].map(({ body }) => lines(body, 0));
}

async function assertShows(page, html, step) {
  const [shown, fresh] = await page.evaluate(outlines, html);
  const at = shown.findIndex((line, i) => line !== fresh[i]);
  const around = (lines) => lines.slice(Math.max(at - 1, 0), at + 2).join("\n");
  assert(at < 0 && shown.length === fresh.length, `After ${step}:\n${around(shown)}\nand not\n${around(fresh)}`);
}

const KINDS = {
  region: ({ id, tag, text }, inner) => <Region id={id} as={tag} title={text}>{text}{inner}</Region>,
  plain: ({ tag, text }, inner) => h(tag, { class: text }, inner, text),
  named: ({ id, tag }, inner) => h(tag, { id }, inner),
  island: ({ text }, inner) => <Keyboard keys={{}}>{text}{inner}</Keyboard>,
  command: ({ id, text }, inner) => <div {...instance("parts", {}).command(id, () => {})}>{text}{inner}</div>,
  field: ({ id, text }, inner) => [<input key={id} name={id} value={text} />, inner],
  table: ({ id, text }, inner) => (
    <table>
      <Region id={id} as="tbody">
        <Region id={`${id} row`} as="tr">{h("td", {}, text, inner)}</Region>
      </Region>
    </table>
  ),
  drawing: ({ id, text }, inner) => [
    <svg key={id}>
      <Region id={id} as="g">{[...text].map((sign, i) => <circle key={i} class={sign} />)}</Region>
    </svg>,
    inner,
  ],
};

/** Forests of twelve parts, each of which follows from the one before by a few changes. */
function history(random, length) {
  const changes = {
    kind: () => random.pick([...Object.keys(KINDS), "region", "region", "region"]),
    tag: () => random.pick(["div", "div", "section"]),
    text: () => random.pick(["a", "b", "ab", "bab"]),
    isShown: () => random.below(6) > 0,
    order: () => random.below(100),
    parent: () => random.below(16),
  };
  const names = Object.keys(changes);
  const fresh = (_, i) => ({ id: `part${i}`, ...Object.fromEntries(names.map((name) => [name, changes[name]()])) });
  let parts = Array.from({ length: 12 }, fresh);
  return Array.from({ length }, () => {
    parts = structuredClone(parts);
    for (let i = random.below(4); i >= 0; i--) {
      const name = random.pick(names);
      random.pick(parts)[name] = changes[name]();
    }
    // Parts that are inside each other go back to the top.
    for (const part of parts) {
      let above = part;
      for (let i = 0; above && i < parts.length && (above = parts[above.parent]) !== part; i++);
      if (above === part) part.parent = parts.length;
    }
    return parts;
  });
}

function forest(parts, parent) {
  return parts.filter((part) => parts[part.parent] === parent && part.isShown).sort((a, b) => a.order - b.order)
    .map((part) => KINDS[part.kind](part, forest(parts, part)));
}

Deno.test("as regions move, nest, go and come back, the patched page equals a fresh render", async () => {
  const random = seeded(1);
  const steps = history(random, 600);
  await using page = await open(() => {
    const { state, command } = instance("page", { step: 0 });
    const go = (by) => <button type="button" id={`by${by}`} {...command(`by ${by}`, () => state.step += by)} />;
    return <main>{go(1)}{go(5)}{go(-1)}{forest(steps[state.step])}</main>;
  });
  for (let i = 0; i < 200; i++) {
    await page.evaluate((id) => document.getElementById(id).click(), i ? `by${random.pick([1, 1, 1, 5, -1])}` : "by5");
    await settled(page);
    await assertShows(page, await page.evaluate(async () => await (await fetch("/")).text()), `step ${i}`);
  }
  for (const sign of ['"regions"', '"root"', "data-at-stub"]) {
    assertLess(20, page.network.replies.filter((reply) => reply.includes(sign)).length);
  }
});

const Order = z.object({ rush: z.boolean(), lines: z.array(z.object({ item: z.string().min(1) })) });
const folder = (id, ...children) => ({ id, label: id, children, open: true });

async function Workbench() {
  const files = await tree("files", { initial: [folder("a", folder("b", folder("c")), folder("d")), folder("e")] });
  const docs = tabs("docs", { initial: [{ key: "a", label: "a" }, { key: "e", label: "e" }] });
  const stock = await sheet("stock", { initial: STOCK });
  const left = <TreeView of={files} label="Files" onSelect={({ id, label }) => docs.open({ key: id, label })} />;
  return (
    <Layout title="Workbench" left={left} right={<SchemaForm id="order" schema={Order} onSubmit={() => {}} />}>
      <Head>
        <title>{docs.active?.label}</title>
      </Head>
      <Tabs of={docs} label="Documents" onNew={() => docs.open()}>
        {({ key }) => <DataGrid of={grid(`grid ${key}`, stock)} label="Stock" />}
      </Tabs>
    </Layout>
  );
}

/** Runs in the browser. Gives the middle of each thing that a click would reach. */
function targets() {
  return [...document.querySelectorAll("button,[data-item],[role=gridcell],[type=checkbox]")].flatMap((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    const middle = [x + width / 2, y + height / 2];
    return element.contains(document.elementFromPoint(...middle)) && document.body.contains(element) ? [middle] : [];
  });
}

Deno.test("under random clicks and keys, a layout with a tree, tabs, grids and a form equals a fresh render", async () => {
  await using page = await open(Workbench, { reducedMotion: "reduce" });
  page.on("dialog", (dialog) => dialog.accept());
  const random = seeded(2);
  const keys = ["Enter", "Escape", "Delete", "F2", "ArrowDown", "ArrowLeft", "Alt+ArrowUp", "Alt+ArrowRight", "7"];
  const untouched = () =>
    ["files", "docs", "grid", "layout"].filter((id) =>
      !page.network.commands.some(({ command }) => command?.startsWith(id))
    );
  for (let i = 0; i < 60 || (i < 400 && untouched().length > 0); i++) {
    const key = random.below(3) === 0 && random.pick(keys);
    const point = random.pick(await page.evaluate(targets));
    if (key || !point) await page.keyboard.press(key || "Escape");
    else await page.mouse.click(...point);
    await hydrated(page);
    // A control may report its size after a patch, which brings another.
    await until(async () => {
      await settled(page);
      // Page state is the browser's, so the fresh render is asked for as by this page with nothing in it.
      const envelope = { ...page.network.commands.at(-1), command: undefined, field: undefined, hashes: [] };
      const { root } = await page.evaluate(async (_atoll) => {
        const init = { method: "POST", headers: { "Atoll-Command": "true" }, body: new URLSearchParams({ _atoll }) };
        return await (await fetch("/", init)).json();
      }, JSON.stringify(envelope));
      await assertShows(page, root, `step ${i} (${key || point})`);
    });
  }
  assertEquals(untouched(), []);
});
