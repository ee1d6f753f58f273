import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { instance } from "@atoll/core";
import { visit } from "@atoll/core/testing";
import { appWithAccounts, loginUrl } from "../support/accounts.tsx";
import { appWith, rawPage } from "../support/app.ts";

const LOSS = "Some of what this tab had kept, such as a draft or a selection, had to be dropped.";

function Wizard({ version = 1 }) {
  const { state, command } = instance("wizard", { step: 1 }, { scope: "tab", version });
  return (
    <form {...command("next", () => state.step++)}>
      <button type="submit">Step {state.step}</button>
    </form>
  );
}

Deno.test("tab state outlasts a reload and other pages, a duplicate gets a copy, and a new tab none", async () => {
  await using user = await visit(Wizard);
  await user.click("Step 1");
  await user.reload();
  await user.open("/other");
  const twin = await user.duplicateTab();
  await twin.click("Step 2");
  twin.assertText("Step 3");
  await user.back();
  user.assertText("Step 2");
  (await user.newTab()).assertText("Step 1");
});

Deno.test("it is dropped when the signed-in user changes", async () => {
  await using app = await appWithAccounts({ "wizard.tsx": Wizard });
  const user = await app.as("ann@example.com", { next: "/wizard" });
  await user.click("Step 1");
  for (const email of ["bob@example.com", "ann@example.com"]) {
    await user.open(loginUrl(email, { next: "/wizard" }));
    user.assertText("Step 1");
  }
});

Deno.test("a token that is forged, or sealed with an old secret, is dropped with a message, and the page works", async () => {
  await using old = await appWith({ "index.tsx": Wizard }, { secret: "a".repeat(32) });
  await using app = await appWith({ "index.tsx": Wizard }, { secret: "b".repeat(32) });
  const sealed = (await (await rawPage(old)).send({ command: "wizard/next" })).tab;
  for (const tab of [sealed, "1.forged", "x".repeat(3_000_000)]) {
    const page = await rawPage(app);
    assertEquals(await page.send({ tab }), { tab: "", notices: [{ kind: "warning", text: LOSS }] });
    assertStringIncludes((await page.send({ tab, command: "wizard/next" })).root, "Step 2");
  }
});

Deno.test("state of a version that cannot be migrated is dropped with a message", async () => {
  let version = 1;
  await using user = await visit(() => <Wizard version={version} />);
  await user.click("Step 1");
  version = 2;
  await user.reload();
  assertEquals([user.get("button").text, user.notices.map(({ text }) => text)], ["Step 1", [LOSS]]);
  await user.reload();
  assertEquals(user.notices, []);
});

function Notes() {
  return ["a", "b", "c"].map((id) => {
    const { state, bind } = instance(id, { text: "" }, { scope: "tab" });
    return (
      <p key={id}>
        <input aria-label={id} {...bind("text")} />
        {id}={state.text.length}
      </p>
    );
  });
}

Deno.test("past the limit the oldest entry goes, and one that is too large by itself is refused", async () => {
  await using user = await visit(Notes, { maxBodyBytes: 8000 });
  for (const id of ["b", "a", "c"]) await user.type(id, "x".repeat(400));
  assertEquals(user.notices.map(({ text }) => text), [LOSS]);
  user.assertText("b=0");
  await user.type("a", "x".repeat(1000));
  user.assertText("This is too much for a browser tab to keep. The limit is 1000 characters.");
  await user.reload();
  for (const text of ["a=400", "b=0", "c=400"]) user.assertText(text);
});

Deno.test("a draft is shown only at the URLs where it has been", async () => {
  await using user = await visit(() => {
    const list = instance("list", { page: 1 }, { scope: "url" });
    const { state, bind } = instance("note", { text: "" }, { scope: "tab", draft: true });
    return (
      <main>
        <input aria-label="Note" {...bind("text")} />
        <button type="button" {...list.command("next", () => list.state.page++)}>Next</button>
        <output>{state.text}</output>
      </main>
    );
  });
  const noteAt = (url) => user.open(url).then(() => user.get("status").text);
  for (const id of [1, 2]) {
    assertEquals(await noteAt(`/?order=${id}`), "");
    await user.type("Note", `For ${id}`);
  }
  await user.click("Next");
  const urls = ["/?order=1", "/?order=2", "/?page=2&order=2", "/?order=1&page=2"];
  assertEquals(await Array.fromAsync(urls, noteAt), ["For 1", "For 2", "For 2", ""]);
});

Deno.test("without script, the form carries it", async () => {
  await using app = await appWith({ "index.tsx": Wizard });
  let { html, cookie } = await rawPage(app);
  for (const step of [2, 3]) {
    const body = new URLSearchParams({ _state: /name="_state" value="([^"]*)"/.exec(html)?.[1] ?? "" });
    const res = await app.request(`/${/action="([^"]*)"/.exec(html)[1]}`, {
      method: "POST",
      headers: { cookie },
      body,
    });
    assertMatch(html = await res.text(), new RegExp(`Step ${step}`));
  }
});
