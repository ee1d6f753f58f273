import { assertEquals, assertLess, assertRejects } from "@std/assert";
import { instance, refuse, shared } from "@atoll/core";
import { visit } from "@atoll/core/testing";
import { FORMAT, keys } from "../../lib/kv/kv.ts";
import { appWith, captureErrors, rawPage, storedKeys } from "../support/app.ts";

const TEA = { count: 0, note: "" };

async function Tea() {
  const pot = await shared("pot", TEA);
  const mine = instance("mine", { cups: 0 });
  const pour = () => (pot.state.count++, mine.state.cups++);
  return (
    <main>
      <input aria-label="Note" {...pot.bind("note")} />
      <button type="button" {...pot.command("pour", pour)}>Pour</button>
      <button type="button" {...pot.command("spill", () => (pour(), refuse("Spilt.")))}>Spill</button>
      <button type="button" {...pot.command("empty", () => pot.reset())}>Empty</button>
      <output>{pot.state.count} poured, {mine.state.cups} mine</output>
    </main>
  );
}

const shown = (user) => user.find({ selector: "output" }).text;

Deno.test("all visitors see one state, which changes together with their own or not at all", async () => {
  using kv = await Deno.openKv(":memory:");
  await using ann = await visit(Tea, { kv });
  const bob = await ann.newUser();
  assertEquals(await storedKeys(kv), []);
  await ann.click("Pour");
  await ann.type("Note", "Strong");
  await bob.click("Spill");
  await bob.click("Pour");
  assertEquals([shown(bob), bob.find("Note").value], ["2 poured, 1 mine", "Strong"]);
  await ann.catchUp();
  assertEquals(shown(ann), "2 poured, 1 mine");
  await ann.click("Empty");
  assertEquals([shown(ann), await storedKeys(kv, "shared")], ["0 poured, 1 mine", []]);
});

Deno.test("many writers on three servers lose nothing, and a handler runs only a few times", async () => {
  using kv = await Deno.openKv(":memory:");
  const runs = new Map();
  async function Page() {
    const { state, command } = await shared("log", { lines: [] });
    const { state: own } = instance("own", { n: 0 });
    const add = command("add", { input: { "~standard": { validate: (value) => ({ value }) } } }, (line) => {
      runs.set(line, (runs.get(line) ?? 0) + 1);
      state.lines.push(line);
      own.n++;
    });
    return <button type="button" {...add}>{new Set(state.lines).size} of {state.lines.length}, {own.n}</button>;
  }
  await using stack = new AsyncDisposableStack();
  const apps = [];
  for (let i = 0; i < 3; i++) apps.push(stack.use(await appWith({ "index.tsx": Page }, { kv })));
  const pages = await Promise.all(Array.from({ length: 30 }, (_, i) => rawPage(apps[i % 3])));
  await Promise.all(pages.map(async (page, i) => {
    for (let n = 0; n < 5; n++) await page.send({ command: "log/add", input: `${i} ${n}` });
  }));
  for (const page of pages) assertEquals(/>(\d+ of \d+, \d+)</.exec(await page.body())[1], "150 of 150, 5");
  assertLess(Math.max(...runs.values()), 10);
  assertEquals(await storedKeys(kv, "claim"), []);
});

Deno.test("a slow writer gets through while another server writes without a pause", async () => {
  using kv = await Deno.openKv(":memory:");
  async function Page() {
    const { state, command } = await shared("n", { quick: 0, slow: 0 });
    const slow = command("slow", async () => {
      for (let i = 0; i < 50; i++) await kv.get(["elsewhere"]);
      state.slow++;
    });
    return (
      <p {...slow}>
        <b {...command("quick", () => state.quick++)}>slow {state.slow}</b>
      </p>
    );
  }
  await using busy = await appWith({ "index.tsx": Page }, { kv });
  await using other = await appWith({ "index.tsx": Page }, { kv });
  let isOver = false;
  const hammering = Promise.all([1, 2, 3].map(async () => {
    const page = await rawPage(busy);
    for (let i = 0; i < 2000 && !isOver; i++) await page.send({ command: "n/quick" });
    return isOver;
  }));
  const { failure, root } = await (await rawPage(other)).send({ command: "n/slow" });
  isOver = true;
  assertEquals([failure, root.includes("slow 1"), await hammering], [undefined, true, [true, true, true]]);
});

Deno.test("the claim of a server that died holds writers up only until its time", async () => {
  using kv = await Deno.openKv(":memory:");
  await using user = await visit(Tea, { kv });
  await kv.set(keys.claim("pot"), { format: FORMAT, expires: Date.now() + 100 });
  await user.click("Pour");
  assertEquals([shown(user), await storedKeys(kv, "claim")], ["1 poured, 1 mine", []]);
});

Deno.test("a change that rests on another shared state runs again when that has changed", async () => {
  using kv = await Deno.openKv(":memory:");
  let meanwhile;
  async function Page() {
    const [door, room] = await Promise.all([shared("door", { isOpen: true }), shared("room", { people: 0 })]);
    const enter = room.command("enter", async () => {
      await [meanwhile, meanwhile = undefined][0]?.();
      if (door.state.isOpen) room.state.people++;
    });
    return (
      <p {...enter}>
        <b {...door.command("shut", () => door.state.isOpen = false)}>in {room.state.people}</b>
      </p>
    );
  }
  await using app = await appWith({ "index.tsx": Page }, { kv });
  const [guest, porter] = [await rawPage(app), await rawPage(app)];
  meanwhile = () => porter.send({ command: "door/shut" });
  await guest.send({ command: "room/enter" });
  assertEquals((await guest.body()).includes("in 0"), true);
});

Deno.test("a state of a megabyte is shared, and an id cannot be both shared and an instance", async () => {
  async function Large() {
    const { state, command } = await shared("large", { text: "" });
    return (
      <button type="button" {...command("fill", () => state.text = "é".repeat(500_000))}>{state.text.length}</button>
    );
  }
  await using user = await visit(Large);
  await user.click("0");
  (await user.newUser()).assertText("500000");

  using _ = captureErrors();
  await assertRejects(() => visit(async () => (await shared("a", {}), instance("a", {}), "")), Error, "500");
});
