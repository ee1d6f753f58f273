import { assertEquals } from "@std/assert";
import { z } from "zod";
import { instance, redirect, refuse, toast } from "@atoll/core";
import { Button, Confirm, Dialog, dialog } from "@atoll/core/components";
import { visit } from "@atoll/core/testing";

const LABELS = ['<b>"x"&', "北京烤鸭", "👩‍👩‍👧 family", "long".repeat(125)];
const said = (user) => user.notices.map(({ text }) => text);

function pageWith(render, data = "Report") {
  return function Page() {
    const box = dialog("the box");
    return (
      <main>
        <Button command={instance("page", {}).command("open", () => box.open(data))}>Open</Button>
        <output>{box.isOpen ? "open" : "closed"}</output>
        {render(box)}
      </main>
    );
  };
}

const Rename = pageWith((box) => (
  <Dialog
    of={box}
    title="Rename"
    input={z.object({ name: z.string().min(2) })}
    onOk={({ name }, old) => name === old ? refuse("Same name") : toast(`${old} is now ${name}`)}
    onCancel={(old) => toast(`${old} stays`)}
  >
    {(old) => <input aria-label="Name" name="name" value={old} />}
  </Dialog>
));

Deno.test("a dialog's content is rendered only while it is open, and OK gets the form and the data", async () => {
  await using user = await visit(Rename);
  assertEquals(user.html.includes("<input"), false);
  await user.click("Open");
  assertEquals(user.get("dialog", { name: "Rename" }).find("Name").value, "Report");
  await user.type("Name", "Budget");
  await user.press("enter");
  assertEquals([said(user), user.text, user.html.includes("<input")], [["Report is now Budget"], "Open closed", false]);
});

Deno.test("a dialog stays open with what was typed when the schema or the handler refuses", async () => {
  await using user = await visit(Rename);
  await user.click("Open");
  for (const name of ["x", "Report"]) {
    await user.type("Name", name);
    await user.click("OK");
    assertEquals([user.notices[0].kind, user.get("dialog").find("Name").value], ["error", name]);
  }
});

Deno.test("Cancel and Esc close a dialog and tell the server", async () => {
  await using user = await visit(Rename);
  for (const cancel of [() => user.click("Cancel"), () => user.press("esc")]) {
    await user.click("Open");
    await cancel();
    assertEquals([said(user), user.text], [["Report stays"], "Open closed"]);
  }
});

Deno.test("a dialog is open in one tab only, and until a reload", async () => {
  await using user = await visit(Rename);
  await user.click("Open");
  assertEquals((await user.newTab()).text, "Open closed");
  await user.reload();
  assertEquals(user.text, "Open closed");
});

Deno.test("a handler closes a dialog without its onCancel", async () => {
  await using user = await visit(pageWith((box) => (
    <Dialog of={box} title="About" onCancel={() => toast("Cancelled")}>
      <Button command={instance("page", {}).command("done", box.close)}>Done</Button>
    </Dialog>
  )));
  await user.click("Open");
  assertEquals(user.get("dialog").getAll("button").map(({ name }) => name), ["Done", "Close"]);
  await user.click("Done");
  assertEquals([said(user), user.text], [[], "Open closed"]);
});

Deno.test("OK can open the same dialog for its next step", async () => {
  const render = (box) => <Dialog of={box} title={`Step ${box.data}`} onOk={() => box.data < 2 && box.open(2)} />;
  await using user = await visit(pageWith(render, 1));
  await user.click("Open");
  await user.click("OK");
  assertEquals(user.get("dialog").name, "Step 2");
  await user.click("OK");
  assertEquals(user.getAll("dialog"), []);
});

Deno.test("a confirmation runs only on OK, and shows any text as text", async () => {
  for (const label of LABELS) {
    const render = (box) => (
      <Confirm of={box} title={label} labels={{ ok: "Delete" }} onConfirm={toast}>{label}</Confirm>
    );
    await using user = await visit(pageWith(render, label));
    await user.click("Open");
    assertEquals(user.get("alertdialog", { name: label }).text, `${label} ${label} Cancel Delete`);
    await user.click("Cancel");
    assertEquals(said(user), []);
    await user.click("Open");
    await user.click("Delete");
    assertEquals(said(user), [label]);
  }
});

Deno.test("a toast of any kind survives a redirect, and is shown once", async () => {
  const toasts = ["info", "success", "warning", "error"].map((kind, i) => ({ kind, text: `${kind} ${LABELS[i % 3]}` }));
  function leave({ text, kind }) {
    toast(text, kind);
    redirect(`/?${kind}`);
  }
  await using user = await visit(() => {
    const { command } = instance("page", {});
    return toasts.map((one) => (
      <Button key={one.kind} command={command(one.kind, () => leave(one))}>{one.kind}</Button>
    ));
  });
  for (const one of toasts) {
    await user.click(one.kind);
    assertEquals([user.url.search, user.notices], [`?${one.kind}`, [one]]);
  }
  await user.reload();
  assertEquals(user.notices, []);
});
