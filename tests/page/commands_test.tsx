import { assertEquals, assertMatch, assertRejects, assertStringIncludes } from "@std/assert";
import { z } from "zod";
import { after, download, focus, instance, load, once, redirect, refuse, store, toast, withState } from "@atoll/core";
import { visit } from "@atoll/core/testing";
import { appWith, captureErrors, rawPage, storedKeys } from "../support/app.ts";

/** A page with one button, whose handler gets the state. */
const button = (handler, options = {}, initial = { n: 0 }) => () => {
  const { state, command } = instance("x", initial);
  return (
    <button type="button" id="go" {...command("go", options, (input) => handler(state, input))}>Go {state.n}</button>
  );
};
const GO = { command: "x/go" };

Deno.test("state belongs to the session: tabs share it and visitors do not", async () => {
  await using user = await visit(button((state) => state.n++));
  await user.click("Go 0");
  assertEquals([(await user.newTab()).text, (await user.newUser()).text], ["Go 1", "Go 0"]);
});

Deno.test("a handler that throws or refuses changes no state and has no effects", async () => {
  using _errors = captureErrors();
  for (const end of [() => refuse("No."), () => Promise.reject(new Error("Boom"))]) {
    using kv = await Deno.openKv(":memory:");
    let ran = false;
    const handler = (state) => {
      state.n++;
      store("s").set(1, 1);
      toast("Saved");
      after(() => ran = true);
      return end();
    };
    const app = await appWith({ "index.tsx": button(handler) }, { kv });
    const reply = await (await rawPage(app)).send(GO);
    await app.close();
    assertMatch(
      reply.failure?.text ?? reply.notices.map(({ text }) => text).join(),
      /^No\.$|Boom \(commands_test\.tsx:\d+\)/,
    );
    assertEquals([await storedKeys(kv), ran], [[], false]);
  }
});

Deno.test("a resent command is applied once, also when both arrive together", async () => {
  await using app = await appWith({ "index.tsx": button((state) => (state.n++, toast("Added"))) });
  const page = await rawPage(app);
  const replies = await Promise.all([1, 1, 1].map((seq) => page.send({ ...GO, seq })));
  assertEquals(replies.map(({ notices }) => notices[0].text), ["Added", "Added", "Added"]);
  assertStringIncludes(await page.body(), "Go 1");
});

Deno.test("only a command on an enabled element of the present HTML runs", async () => {
  const ran = [];
  await using app = await appWith({
    "index.tsx": () => {
      const { command } = instance("x", {});
      const make = (name) => command(name, () => ran.push(name));
      make("unplaced");
      return (
        <main>
          <button type="button" {...make("plain")} />
          <button type="button" disabled {...make("disabled")} />
          <a aria-disabled {...make("aria")} />
          <div inert>
            <p {...make("inert")} />
          </div>
          <template>
            <p {...make("template")} />
          </template>
          <fieldset disabled>
            <legend {...make("legend")} />
            <button type="button" {...make("fieldset")} />
          </fieldset>
          <form {...make("form")}>
            <button type="submit" disabled />
          </form>
          <p title={Object.values(make("quoted"))[0]}>{`<a data-at-command="x/quoted">`}</p>
        </main>
      );
    },
  });
  const page = await rawPage(app);
  for (
    const name of [
      "plain",
      "unplaced",
      "disabled",
      "aria",
      "inert",
      "template",
      "legend",
      "fieldset",
      "form",
      "quoted",
      "none",
    ]
  ) {
    const { refused = false } = await page.send({ command: `x/${name}` });
    assertEquals(refused, !ran.includes(name));
  }
  assertEquals(ran, ["plain", "legend"]);
});

Deno.test("a failed guard stops a command", async () => {
  let [isOpen, runs] = [true, 0];
  await using app = await appWith({
    "_middleware.ts": (c, next) => isOpen ? next() : c.text("Shut", 403),
    "index.tsx": button(() => runs++),
  });
  await using user = await visit("/", { app });
  isOpen = false;
  await user.click("Go 0");
  assertEquals([runs, user.text, user.notices], [0, "Go 0", [{
    kind: "error",
    text: "The server refused this (403).",
  }]]);
});

Deno.test("a form's fields and files reach the handler through its schema, and a refused form keeps its text", async () => {
  const input = z.object({
    name: z.string().min(2, "Too short"),
    tags: z.array(z.string()),
    file: z.file().optional(),
  });
  let got;
  await using user = await visit(() => (
    <form
      {...instance("x", {}).command(
        "save",
        { input },
        async (value) => got = { ...value, file: await value.file.text() },
      )}
    >
      <input name="name" aria-label="Name" />
      <input type="checkbox" name="tags" value="a" aria-label="A" />
      <input type="checkbox" name="tags" value="b" />
      <input type="file" name="file" aria-label="File" />
    </form>
  ));
  await user.type("Name", "A");
  await user.press("enter");
  assertEquals([user.notices[0].text, user.find("Name").value, got], ["name: Too short", "A", undefined]);
  await user.tick("A");
  await user.upload("File", new File(["hi"], "a.txt"));
  await user.type("Name", "Ada");
  await user.press("enter");
  assertEquals([got, user.find("Name").value], [{ name: "Ada", tags: ["a"], file: "hi" }, ""]);
});

Deno.test("a handler can download, focus and toast", async () => {
  await using user = await visit(button(() => (download("a.csv", "1,2", "text/csv"), focus("go"), toast("Here"))));
  await user.click("Go 0");
  const [file] = user.downloads;
  assertEquals([file.name, file.type, await file.text(), user.notices], ["a.csv", "text/csv", "1,2", [{
    kind: "info",
    text: "Here",
  }]]);
});

Deno.test("a redirect commits what came before it, and refuses a script URL", async () => {
  using _errors = captureErrors();
  await using user = await visit(button((state) => (toast("Moved"), redirect(state.n++ ? "javascript:x" : "/there"))));
  await user.click("Go 0");
  assertEquals([user.url.pathname, user.text, user.notices[0].text], ["/there", "Go 1", "Moved"]);
  await assertRejects(() => user.click("Go 1"), Error, 'Cannot redirect to "javascript:x"');
});

Deno.test("load runs once a request, and again only after a handler that is not pure", async () => {
  for (const [options, expected] of [[{}, 2], [{ pure: true }, 1], [{ silent: true }, 1]]) {
    let queries = 0;
    const Page = button((state) => state.n++, options);
    const Query = () => load("q", () => ++queries);
    await using user = await visit(() => (
      <main>
        <Page />
        <p>
          <Query />
          <Query />
        </p>
      </main>
    ));
    queries = 0;
    await user.click("Go 0");
    assertEquals(queries, expected);
  }
});

Deno.test("a conflict runs the handler again, but once() and after() only once", async () => {
  using kv = await Deno.openKv(":memory:");
  const counts = { handler: 0, once: 0, after: 0 };
  await using rival = await appWith({ "index.tsx": button((state) => state.n += 10) }, { kv });
  const app = await appWith({
    "index.tsx": button(async (state) => {
      counts.handler++;
      await once("interfere", async () => (counts.once++, await (await rawPage(rival, "/", page.cookie)).send(GO)));
      after(() => counts.after++);
      state.n++;
    }),
  }, { kv });
  const page = await rawPage(app);
  assertStringIncludes((await page.send(GO)).root, "Go 11");
  await app.close();
  assertEquals(counts, { handler: 2, once: 1, after: 1 });
});

Deno.test("mistakes get errors that say what to do", async () => {
  using errors = captureErrors();
  const clicking = [
    [
      (state) => state.items = [0, { onRemove() {} }],
      'Cannot store instance "x": state.items[1].onRemove is a function',
    ],
    [(state) => state.self = state, "contains itself"],
    [(state) => state.text = "€".repeat(400_000), 'instance "x": its state is 1200017 bytes, and the limit is 1 MiB'],
  ];
  for (const [handler, message] of clicking) {
    await using user = await visit(button(handler));
    await assertRejects(() => user.click("Go 0"), Error, message);
  }
  const rendering = [
    [() => instance("x", { n: 0 }).state.n++, 'Instance "x" was changed during a render'],
    [() => store("s").set(1, 1), 'Cannot change store "s" outside a handler'],
    [() => toast("x"), "Cannot use toast() outside a handler"],
    [() => instance("x", {}).bind("a.b"), 'Cannot bind "a.b" of instance "x"'],
    [() => {
      const { command } = instance("x", {});
      return [1, 2].map((row) => <p key={row} {...command("delete", () => row)} />);
    }, 'Cannot make command "delete" of instance "x" twice'],
  ];
  for (const [Page, message] of rendering) {
    await assertRejects(() => visit(Page), Error, "answered 500");
    assertStringIncludes(errors.lines.at(-1), message);
  }
});

Deno.test("a component that is shown twice shares its instance", async () => {
  const Twice = button((state) => state.n++);
  await using app = await appWith({
    "index.tsx": () => (
      <main>
        <Twice />
        <Twice />
      </main>
    ),
  });
  assertEquals((await (await rawPage(app)).send(GO)).root.match(/Go 1/g).length, 2);
});

Deno.test("a route's handler changes state through withState", async () => {
  await using app = await appWith({
    "index.tsx": button(() => {}),
    "add.ts": { handler: async (c) => c.json(await withState(() => ++instance("x", { n: 0 }).state.n)) },
  });
  await using user = await visit("/add", { app });
  await user.open("/");
  assertEquals(user.text, "Go 1");
});

Deno.test("a form posted twice without script is applied once", async () => {
  await using app = await appWith({
    "index.tsx": () => {
      const { state, command } = instance("x", { n: 0 });
      return <form {...command("add", () => state.n++)}>n={state.n}</form>;
    },
  });
  const { html, cookie, body } = await rawPage(app);
  const action = /action="([^"]*)"/.exec(html)[1];
  for (let i = 0; i < 2; i++) {
    const res = await app.request(`/${action}`, { method: "POST", headers: { cookie }, body: new URLSearchParams() });
    assertEquals([res.status, res.headers.get("Location")], [303, "/"]);
  }
  assertStringIncludes(await body(), "n=1");
});
