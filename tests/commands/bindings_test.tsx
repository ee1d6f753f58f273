import { assertEquals, assertStringIncludes } from "@std/assert";
import { z } from "zod";
import { instance } from "@atoll/core";
import { visit } from "@atoll/core/testing";
import { appWith, rawPage } from "../support/app.ts";

/** Visits a view of an instance. `user.state()` is what the server last rendered from. */
async function visitBound(initial, view) {
  let seen;
  const user = await visit(() => {
    const handle = instance("x", initial);
    seen = structuredClone(handle.state);
    return <main>{view(handle.bind, handle)}</main>;
  });
  return Object.assign(user, { state: () => seen });
}

Deno.test("each kind of field writes a value of the type that it had", async () => {
  const initial = {
    text: "",
    long: "",
    n: 0,
    level: 5,
    day: new Date(0),
    on: true,
    ids: [1],
    size: 1,
    pick: 10,
    many: [],
    city: "",
    at: { zip: [""] },
  };
  await using user = await visitBound(initial, (bind) => (
    <>
      <label>
        Text <input {...bind("text")} />
      </label>
      <textarea aria-label="Long" {...bind("long")} />
      <input aria-label="Number" type="number" {...bind("n")} />
      <input aria-label="Level" type="range" max={10} {...bind("level")} />
      <input aria-label="Day" type="date" {...bind("day")} />
      <input aria-label="On" type="checkbox" {...bind("on")} />
      {[1, 2].map((value) => (
        <input key={value} aria-label={`Id ${value}`} type="checkbox" {...bind("ids", { value })} />
      ))}
      {[1, 2].map((value) => (
        <input key={value} aria-label={`Size ${value}`} type="radio" {...bind("size", { value })} />
      ))}
      <select aria-label="Pick" {...bind("pick")}>
        <option value="10">Ten</option>
        <option value="20">Twenty</option>
      </select>
      <select aria-label="Many" multiple {...bind("many")}>
        <option>a</option>
        <option>b</option>
        <option>c</option>
      </select>
      <input aria-label="City" list="cities" {...bind("city")} />
      <datalist id="cities">
        <option value="Oslo" />
      </datalist>
      <input aria-label="Zip" {...bind("at.zip.0")} />
    </>
  ));
  await user.type("Text", "007");
  await user.type("Long", "\na\nb");
  await user.type("Number", "-1.5");
  await user.slide("Level", 99);
  await user.type("Day", "2030-02-28");
  await user.tick("On", false);
  await user.tick("Id 2");
  await user.tick("Size 2");
  await user.choose("Pick", "Twenty");
  await user.choose("Many", "a", "c");
  await user.pick("City", "Oslo");
  await user.type("Zip", "0150");
  await user.reload();
  assertEquals(user.state(), {
    ...{
      text: "007",
      long: "\na\nb",
      n: -1.5,
      level: 10,
      day: new Date("2030-02-28"),
      on: false,
      ids: [1, 2],
      size: 2,
    },
    ...{ pick: 20, many: ["a", "c"], city: "Oslo", at: { zip: ["0150"] } },
  });
  const shown = ["Text", "Number", "Day", "On", "Id 2", "Size 1", "Size 2", "Pick", "Many"].map((name) =>
    user.find(name).values.join()
  );
  assertEquals(shown, ["007", "-1.5", "2030-02-28", "", "2", "", "2", "20", "a,c"]);
});

Deno.test("several elements show one field, each through its own converter", async () => {
  const euros = { parse: (text) => Math.round(Number(text) * 100), format: (cents) => (cents / 100).toFixed(2) };
  await using user = await visitBound({ cents: 0 }, (bind) => (
    <>
      <input aria-label="Euros" {...bind("cents", euros)} />
      <input aria-label="Cents" {...bind("cents")} />
    </>
  ));
  await user.type("Euros", "1.5");
  assertEquals(user.find("Cents").value, "150");
  await user.type("Cents", "7");
  assertEquals(user.find("Euros").value, "0.07");
});

Deno.test("a refused value shows its message, is not stored, and holds up its form", async () => {
  await using user = await visitBound(
    { email: "a@b.example", age: 30, saved: 0 },
    (bind, { state, command }) => (
      <form {...command("save", () => state.saved++)}>
        <label>
          Email <input {...bind("email", { schema: z.email("Not an address.") })} />
        </label>
        <input aria-label="Age" min={0} {...bind("age")} />
      </form>
    ),
  );
  for (const [text, message] of [["3x", "Enter a number."], ["", "Enter a number."], ["-1", "Enter 0 or more."]]) {
    await user.type("Age", text);
    assertEquals([user.get("alert").text, user.find("Age").value], [message, text]);
  }
  await user.type("Age", "31");
  await user.type("Email", "nope");
  assertEquals(user.find("Email").attribute("aria-describedby"), user.get("alert").attribute("id"));
  await user.press("enter");
  assertEquals([user.state(), user.notices[0].text], [{ email: "a@b.example", age: 31, saved: 0 }, "Not an address."]);
  await user.type("Email", "c@d.example");
  await user.press("enter");
  assertEquals([user.state().saved, user.getAll("alert")], [1, []]);
});

Deno.test("an emptied field that may be null becomes null", async () => {
  await using user = await visitBound({ n: null }, (bind) => <input aria-label="N" type="number" {...bind("n")} />);
  await user.type("N", "4");
  assertEquals(user.state(), { n: 4 });
  await user.type("N", "");
  assertEquals(user.state(), { n: null });
});

Deno.test("only a bound, enabled field can be written, and only with what it offers", async () => {
  const initial = { admin: false, made: "", off: "", fixed: "", size: "s" };
  await using app = await appWith({
    "index.tsx": () => {
      const { state, bind } = instance("x", initial);
      bind("made");
      return (
        <main>
          <input disabled {...bind("off")} />
          <input readOnly {...bind("fixed")} />
          <select {...bind("size")}>
            <option>s</option>
            <option disabled>true</option>
          </select>
          <p>{Object.values(state).join()}</p>
        </main>
      );
    },
  });
  const page = await rawPage(app);
  for (const field of [...Object.keys(initial), "__proto__/x"]) {
    assertEquals((await page.send({ field: [`x/${field}`, ["true"]] })).refused, true);
  }
  assertStringIncludes(await page.body(), "<p>false,,,,s</p>");
});

Deno.test("a stale page cannot write to the neighbour of a row that is gone", async () => {
  await using user = await visitBound(
    { rows: [{ id: "a", done: false }, { id: "b", done: false }] },
    (bind, { state, command }) => (
      <>
        {state.rows.map(({ id }, i) => <input key={id} type="checkbox" aria-label={id} {...bind(`rows.${i}.done`)} />)}
        <button type="button" {...command("drop", () => state.rows.shift())}>Drop</button>
      </>
    ),
  );
  await (await user.newTab()).click("Drop");
  await user.tick("a");
  assertEquals([user.state().rows, user.notices[0].kind], [[{ id: "b", done: false }], "warning"]);
});

Deno.test("outside a form, a select whose value is no longer an option shows that value", async () => {
  await using user = await visit(() => (
    <select aria-label="Shelf" {...instance("x", { shelf: "N2" }).bind("shelf")}>
      <option>S1</option>
    </select>
  ));
  assertEquals(user.find("Shelf").value, "N2");
});

Deno.test("a form whose chosen radio button has gone must be chosen again", async () => {
  await using user = await visit(() => {
    const { state, bind, command } = instance("x", { isSouth: false, shelf: "", saved: "" });
    return (
      <form {...command("save", () => state.saved = state.shelf)}>
        <input type="checkbox" aria-label="South" {...bind("isSouth")} />
        {(state.isSouth ? ["S1"] : ["N1"]).map((value) => (
          <input key={value} type="radio" aria-label={value} {...bind("shelf", { value })} />
        ))}
        <button type="submit">Save</button>
        <output>{state.saved}</output>
      </form>
    );
  });
  await user.tick("N1");
  await user.tick("South");
  await user.click("Save");
  assertEquals([user.get("alert").text, user.get("status").text], ["Choose one of the options.", ""]);
});
