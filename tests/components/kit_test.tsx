import { assertEquals, assertStringIncludes } from "@std/assert";
import { z } from "zod";
import { context, instance } from "@atoll/core";
import {
  Alert,
  Avatar,
  Breadcrumbs,
  Card,
  Checkbox,
  Input,
  NavBar,
  Pagination,
  Progress,
  RadioGroup,
  Select,
  Steps,
  Table,
  Textarea,
} from "@atoll/core/components";
import { visit } from "@atoll/core/testing";

const texts = (found) => found.map(({ text }) => text);
const current = (user) => texts(user.findAll({ selector: "[aria-current]" }));
const SIZES = [{ value: 1, label: "Small" }, { value: 2, label: "Large" }];

Deno.test("cards, alerts, steps, progress and avatars say in words what they show", async () => {
  await using user = await visit(() => (
    <Card title="Order" level={3}>
      <Alert>Packed</Alert>
      <Alert kind="error" labels={{ error: "Fault" }}>Unpaid</Alert>
      <Steps steps={["Pack", "Ship", "Deliver"]} current={1} />
      {[0.29, 0.999, 7, -1, NaN, undefined].map((value) => <Progress key={value} label="Load" value={value} />)}
      {["Night Shift Team", " 👩‍👩‍👧 ", ""].map((name) => <Avatar key={name} name={name} />)}
    </Card>
  ));
  user.assertHtml("<h3>Order</h3>");
  assertEquals([user.find({ selector: ".at-alert[role=status]" }).text, user.get("alert").get("img").name], [
    "Packed",
    "Fault",
  ]);
  assertEquals(user.getAll("listitem").map((step) => step.getAll("img", { name: "Done" }).length), [1, 0, 0]);
  assertStringIncludes(current(user).join(), "Ship");
  const bars = user.getAll("progressbar", { name: "Load" });
  assertEquals(bars.map((bar) => bar.attribute("value")), ["29", "99", "100", "0", "0", undefined]);
  assertEquals(texts(user.findAll({ selector: ".at-avatar" })), ["NT", "👩‍👩‍👧", "?"]);
});

Deno.test("a nav bar and breadcrumbs mark where the visitor is", async () => {
  const links = Object.entries({ Open: "/?show=open", Done: "/?show=done", Away: "https://example.com/", Top: "#top" });
  await using user = await visit(() => (
    <main>
      <NavBar links={links.map(([label, href]) => ({ label, href }))} />
      <Breadcrumbs items={[{ label: "Home", href: "/" }, { label: "Tasks" }]} />
    </main>
  ));
  assertEquals(current(user), ["Tasks"]);
  await user.click("Done");
  assertEquals(current(user), ["Done", "Tasks"]);
});

Deno.test("pagination by links keeps seven places, and takes a page that does not exist for the nearest", async () => {
  await using user = await visit(() => (
    <Pagination
      page={Number(context().req.query("page"))}
      pages={20}
      href={(page) => `/?page=${page}`}
    />
  ));
  const places = () => user.get("navigation").html.match(/(?<=>)(\d+|…)(?=<)/g).join(" ");
  assertEquals([places(), current(user)], ["1 2 3 4 5 … 20", ["1"]]);
  await user.click("Page 5");
  await user.click("Next page");
  assertEquals([places(), current(user)], ["1 … 5 6 7 … 20", ["6"]]);
  await user.open("/?page=99");
  assertEquals([places(), current(user)], ["1 … 16 17 18 19 20", ["20"]]);
  assertEquals(user.getAll("link", { name: "Next page" }), []);
});

Deno.test("pagination by buttons runs its handler, and one page needs none", async () => {
  await using user = await visit(() => {
    const { state } = instance("list", { page: 1 });
    return (
      <main>
        <Pagination id="pages" page={state.page} pages={3} onChange={(page) => state.page = page} />
        <Pagination page={1} pages={1} href={String} />
      </main>
    );
  });
  await user.click("Page 3");
  await user.click("Previous page");
  assertEquals([current(user), user.getAll("navigation").length], [["2"], 1]);
});

Deno.test("a table writes each kind of value, and takes its columns from the records unless it is given some", async () => {
  const rows = [
    { item: "<b>Rope", count: 1234.5, due: new Date("2026-03-01"), sold: false },
    { item: "Buoy", count: null, due: new Date(NaN), sold: true },
  ];
  await using user = await visit(() => (
    <main>
      <Table label="All" rows={rows} />
      <Table label="Some" rows={rows} columns={[{ label: "Name", cell: ({ item }) => item.toUpperCase() }]} />
      <Table label="None" rows={[]} />
    </main>
  ));
  const read = (name) =>
    user.get("table", { name }).getAll("row").map((row) => texts(row.findAll({ selector: "th,td" })));
  assertEquals(read("All"), [["item", "count", "due", "sold"], ["<b>Rope", "1,234.5", "Mar 1, 2026", "No"], [
    "Buoy",
    "",
    "",
    "Yes",
  ]]);
  assertEquals(read("Some"), [["Name"], ["<B>ROPE"], ["BUOY"]]);
  assertEquals(user.get("group", { name: "None" }).text, "Nothing to show");
});

Deno.test("bound inputs keep their values' types, and a refusal describes its field beside the hint", async () => {
  let seen;
  await using user = await visit(() => {
    const { state, bind } = instance("order", { email: "", note: "Hi", port: "", size: 1, gift: false });
    seen = { ...state };
    return (
      <main>
        <Input label="Email" hint="For the receipt" {...bind("email", { schema: z.email("No address") })} />
        <Textarea label="Note" {...bind("note")} />
        <Select label="Port" placeholder="Any" options={["Bergen", "Osaka"]} {...bind("port")} />
        <RadioGroup label="Size" options={SIZES} {...bind("size")} />
        <Checkbox label="Gift" toggle {...bind("gift")} />
      </main>
    );
  });
  assertEquals([user.find("Note").value, user.find("Small").checked], ["Hi", true]);
  await user.type("Email", "nobody");
  const ids = user.find("Email").attribute("aria-describedby").split(" ");
  assertEquals(ids.map((id) => user.find({ selector: `[id="${id}"]` }).text), ["For the receipt", "No address"]);
  await user.type("Email", "a@example.com");
  await user.type("Note", "Bye");
  await user.choose("Port", "Osaka");
  await user.tick("Large");
  await user.tick("Gift");
  assertEquals(seen, { email: "a@example.com", note: "Bye", port: "Osaka", size: 2, gift: true });
});

Deno.test("inputs in a plain form show their values and errors, and are sent by name", async () => {
  await using user = await visit(() => (
    <form action="/">
      <Input label="Name" name="name" value="Rope" error="Taken" />
      <Textarea label="Note" name="note" value="Hi" />
      <Select label="Port" name="port" value="Osaka" options={["Bergen", "Osaka"]} />
      <RadioGroup label="Size" name="size" value={2} options={SIZES} />
      <Checkbox label="Gift" name="gift" checked />
      <button type="submit">Send</button>
    </form>
  ));
  assertEquals([user.find("Name").attribute("aria-invalid"), user.get("alert").text], ["true", "Taken"]);
  await user.click("Send");
  assertStringIncludes(String(user.url), "?name=Rope&note=Hi&port=Osaka&size=2&gift=on");
});
