import { assert, assertEquals } from "@std/assert";
import { instance } from "@atoll/core";
import { Button, ContextMenu, Dropdown, dropdown, Menu } from "@atoll/core/components";
import { assertAccessible, eventually, focusedName, open, settled } from "../support/browser.ts";

const viewport = { width: 600, height: 400 };
const shown = (page) => page.locator(":popover-open");
const button = (page, name) => page.getByRole("button", { name, exact: true });

/** Whether all of the open popover is on the screen, with nothing over it or cut off. */
function isWhollyVisible(page) {
  return shown(page).evaluate((popover) => {
    const { left, top, right, bottom } = popover.getBoundingClientRect();
    return [[left + 1, top + 12], [right - 1, bottom - 12], [left + 12, top + 1], [right - 12, bottom - 1]]
      .every(([x, y]) => popover.contains(document.elementFromPoint(x, y)));
  });
}

function Counter() {
  const { state, command } = instance("page", { count: 0 });
  const box = dropdown("box");
  return (
    <main>
      <Dropdown of={box} trigger="Show">
        <Button command={command("add", () => state.count++)}>Add</Button>
        <Button command={command("close", box.close)}>Done</Button>
      </Dropdown>
      <Button command={command("open", box.open)}>Remote</Button>
      <output>{state.count}</output>
    </main>
  );
}

Deno.test("a dropdown opens with no round trip, stays through a patch, and closes on Esc, outside or by a handler", async () => {
  await using page = await open(Counter, { viewport });
  await button(page, "Show").click();
  assertEquals([await shown(page).count(), page.network.commands], [1, []]);
  await button(page, "Add").click();
  await eventually(() => page.textContent("output"), "1");
  assertEquals([await shown(page).count(), await focusedName(page)], [1, "Add"]);
  await page.keyboard.press("Escape");
  assertEquals([await shown(page).count(), await focusedName(page)], [0, "Show"]);

  for (const close of [() => page.mouse.click(500, 300), () => button(page, "Done").click()]) {
    await button(page, "Remote").click();
    await eventually(() => shown(page).count(), 1);
    const { x, y } = await shown(page).boundingBox();
    assert(x < 5 && y > 30 && y < 45, `It opened at ${x}, ${y} and not under its trigger.`);
    await close();
    await eventually(() => shown(page).count(), 0);
  }
});

Deno.test("a dropdown opens on its side and edge, flips to stay on screen, and is not clipped", async () => {
  const places = ["below", "above"].flatMap((side) => ["start", "center", "end"].map((align) => ({ side, align })));
  await using page = await open(
    () => (
      <main style="position:fixed;left:250px;top:180px;width:60px;height:32px;overflow:hidden;transform:scale(1)">
        {places.map(({ side, align }) => (
          <Dropdown key={side + align} of={dropdown(side + align)} trigger="Go" side={side} align={align}>
            <div style="width:200px;height:80px" />
          </Dropdown>
        ))}
      </main>
    ),
    { viewport },
  );

  for (const [i, { side, align }] of places.entries()) {
    const trigger = button(page, "Go").nth(i);
    const showAt = async (left, top) => {
      await page.locator("main").evaluate((main, place) => Object.assign(main.style, place), { left, top });
      await trigger.click();
      assert(await isWhollyVisible(page), `${side} ${align} is cut off at ${left}, ${top}.`);
      const boxes = [await trigger.boundingBox(), await shown(page).boundingBox()];
      await page.keyboard.press("Escape");
      return boxes;
    };
    const [from, to] = await showAt("250px", "180px");
    const edge = ({ x, width }) => x + width * { start: 0, center: 0.5, end: 1 }[align];
    assert(Math.abs(edge(from) - edge(to)) < 1, `${side} ${align} is not lined up.`);
    assertEquals(to.y > from.y ? "below" : "above", side);
    const [low, flipped] = await showAt("540px", "368px");
    assert(flipped.y + flipped.height <= low.y);
    const [high, dropped] = await showAt("0px", "0px");
    assert(dropped.y >= high.y + high.height);
  }
});

Deno.test("a menu of many long labels fits a phone, wherever its trigger is", async () => {
  const items = Array.from({ length: 60 }, (_, i) => ({ label: `${i}${"long".repeat(125)}` }));
  await using page = await open(
    () => (
      <main style="padding:300px 150px">
        <Menu of={dropdown("menu")} trigger="Go" items={items} />
      </main>
    ),
    { viewport: { width: 375, height: 640 } },
  );
  await button(page, "Go").click();
  assert(await isWhollyVisible(page));
});

Deno.test("a menu works by keyboard alone, and gives the focus back", async () => {
  await using page = await open("/gallery/dropdown");
  await button(page, "File").focus();
  for (
    const [key, focused] of [
      ["ArrowDown", "New file"],
      ["ArrowDown", "Wrap lines"],
      ["End", "Delete"],
      ["ArrowDown", "New file"],
      ["ArrowUp", "Delete"],
      ["Home", "New file"],
      ["Tab", "File"],
      ["Enter", "New file"],
      ["Escape", "File"],
      ["Space", "New file"],
      ["w", "Wrap lines"],
    ]
  ) {
    await page.keyboard.press(key);
    assertEquals([key, await focusedName(page), await shown(page).count()], [key, focused, +(focused !== "File")]);
  }
  await page.keyboard.press("Enter");
  await eventually(() => page.getAttribute("[role=menuitemcheckbox]", "aria-checked"), "false");
  assertEquals([await focusedName(page), await shown(page).count()], ["File", 0]);
});

Deno.test("a context menu opens at the pointer, outlasts the button's release, and stays on screen", async () => {
  await using page = await open(() => (
    <main style="height:100vh">
      <ContextMenu id="menu" label="Page" items={() => [{ label: "Cut" }, { label: "Copy" }]} />
    </main>
  ), { viewport });
  for (const [x, y] of [[100, 100], [595, 395], [300, 50]]) {
    await page.mouse.move(x, y);
    await page.mouse.down({ button: "right" });
    await settled(page);
    await page.mouse.up({ button: "right" });
    const box = await shown(page).boundingBox();
    assert(box.x <= x && x <= box.x + box.width && box.y <= y && y <= box.y + box.height);
    assertEquals([await isWhollyVisible(page), await focusedName(page)], [true, "Cut"]);
  }
});

Deno.test("the menu key opens a context menu for the focused item, and the focus returns", async () => {
  await using page = await open("/gallery/dropdown");
  await button(page, "Notes").focus();
  for (const [opener, closer] of [["Shift+F10", "Escape"], ["ContextMenu", "Tab"], ["ContextMenu", "Enter"]]) {
    await page.keyboard.press(opener);
    await eventually(() => focusedName(page), "Open");
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press(closer);
    await settled(page);
    assertEquals([await focusedName(page), await shown(page).count()], ["Notes", 0]);
  }
  assertEquals(await page.locator(".at-notice span").allTextContents(), ["Duplicated Notes."]);
});

for (const colorScheme of ["light", "dark"]) {
  Deno.test(`open menus and dropdowns are accessible in the ${colorScheme} theme`, async () => {
    await using page = await open("/gallery/dropdown", { colorScheme });
    for (const [name, how] of [["File", "left"], ["Settings", "left"], ["Notes", "right"]]) {
      await button(page, name).click({ button: how });
      await shown(page).waitFor();
      await assertAccessible(page);
      await page.keyboard.press("Escape");
    }
  });
}
