import { assertEquals } from "@std/assert";
import { assertAccessible, eventually, focusedName, hydrated, newPage, open } from "../support/browser.ts";
import { until } from "../support/until.ts";

const button = (page, name) => page.getByRole("button", { name, exact: true });
const field = (page, name) => page.getByRole("textbox", { name });

Deno.test("two visitors share the board, the chat and the job, and each keeps what they are typing", async () => {
  await using ann = await open("/live");
  await using bob = await newPage({ colorScheme: "dark", viewport: { width: 375, height: 700 } });
  await bob.goto(ann.url());
  await hydrated(bob);

  await field(bob, "Message").pressSequentially("Half a");
  await field(ann, "New card in To do").pressSequentially("Tea\n");
  await ann.getByText("Tea", { exact: true }).dragTo(ann.getByRole("region", { name: "Done" }));
  await bob.getByRole("region", { name: "Done" }).getByText("Tea", { exact: true }).waitFor();
  const lines = [..."abcdefgh"];
  await field(ann, "Message").pressSequentially(`${lines.join("\n")}\n`);
  await eventually(() => bob.locator(".chat-bubble").allTextContents(), lines);
  await eventually(() => field(ann, "Message").inputValue(), "");
  assertEquals([await focusedName(bob), await field(bob, "Message").inputValue()], ["Message", "Half a"]);

  await bob.keyboard.type(" thought\n");
  await bob.getByRole("log").getByText("Half a thought").waitFor();
  const inView = await bob.getByRole("log").evaluate((log) => {
    const { top, bottom } = log.getBoundingClientRect();
    const boxes = [...log.querySelectorAll("li")].map((item) => item.getBoundingClientRect());
    return [boxes[0], boxes.at(-1)].map((box) => box.top >= top && box.bottom <= bottom + 1);
  });
  assertEquals(inView, [false, true]);

  await button(ann, "30 million").click();
  await until(() => bob.getByRole("progressbar").evaluate((bar) => bar.value > 0));
  await button(bob, "Cancel").press("Enter");
  await ann.getByText("Cancelled").waitFor();
  await eventually(() => focusedName(bob), "Try again");
  for (const page of [ann, bob]) await assertAccessible(page);
  assertEquals(await bob.$eval("main", (main) => main.scrollWidth), 375);
});
