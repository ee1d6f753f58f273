import { assertEquals } from "@std/assert";
import { accounts } from "@atoll/core/auth";
import { visit } from "@atoll/core/testing";
import { findAccount } from "../../lib/features/auth/account.ts";
import { changeAccount } from "../../lib/features/auth/changes.ts";
import { keys } from "../../lib/kv/kv.ts";
import { STORAGE } from "../../lib/state/storage.ts";
import Live from "../../routes/live/index.tsx";
import { appWithAccounts } from "../support/accounts.tsx";
import { stoppedClock } from "../support/clock.ts";
import { until } from "../support/until.ts";

const FIELD = { selector: "[aria-label=Message]" };
const card = (id) => ({ selector: `#card-${id}` });
const column = (name) => ({ selector: `section[aria-label="${name}"]` });
const texts = (within, selector) => within.findAll({ selector }).map(({ text }) => text);
const cards = (user, name) => texts(user.find(column(name)), "li p");
const messages = (user) => texts(user, "[role=log] li p");
const notice = (user) => user.notices.at(-1).text;
const sees = (user, text) => until(async () => (await user.catchUp(), user.assertText(text)));

async function enter(user, field, text) {
  await user.type(field, text);
  await user.press("enter");
}

Deno.test("the demos and the user menu lead to the live page", async () => {
  await using user = await visit("/forms/order", { auth: accounts() });
  await user.click("User menu: Guest");
  await user.click({ role: "link", name: "Live board" });
  assertEquals(user.title, "Live · Atoll");
  await user.open("/");
  await user.click("Demos");
  await user.click({ role: "menuitem", name: "Live board" });
  assertEquals(user.title, "Live · Atoll");
});

Deno.test("a card that one visitor adds is moved and deleted by another", async () => {
  await using ann = await visit("/live");
  const bob = await ann.newUser();
  await enter(ann, "New card in Doing", " <b>Tea</b> ");
  assertEquals(ann.find("New card in Doing").value, "");
  await bob.catchUp();
  await bob.click("Move <b>Tea</b> to Done");
  assertEquals(bob.focused.attribute("id"), "card-5");
  await ann.catchUp();
  assertEquals(cards(ann, "Done"), ["Find this page", "<b>Tea</b>"]);
  await bob.click("Delete <b>Tea</b>");
  await ann.catchUp();
  assertEquals(cards(ann, "Done"), ["Find this page"]);
});

Deno.test("a card is dropped before or after another, or at the end of a column", async () => {
  await using user = await visit("/live");
  const order = () => user.find(column("Done")).findAll({ selector: "li" }).map((li) => li.attribute("data-item"));
  await user.drag(card(1), card(4), "before");
  await user.drag(card(2), card(1), "after");
  await user.drag(card(3), column("Done"), "before");
  assertEquals([order(), cards(user, "To do"), cards(user, "Doing")], [["1", "2", "4", "3"], [], []]);
});

Deno.test("a drop of a deleted card, or on one, moves nothing", async () => {
  await using ann = await visit("/live");
  const [bob, eve] = [await ann.newUser(), await ann.newUser()];
  await ann.click("Delete Find this page");
  await bob.drag(card(4), card(3), "before");
  await eve.drag(card(3), card(4), "before");
  assertEquals([notice(bob), notice(eve)], Array(2).fill("That card has been deleted."));
  await ann.catchUp();
  assertEquals([cards(ann, "Doing"), cards(ann, "Done")], [["Watch from a second window"], []]);
});

Deno.test("the board refuses an empty title, a long one, and a card too many", async () => {
  await using user = await visit("/live");
  for (const title of ["  ", "x".repeat(81)]) {
    await enter(user, "New card in Done", title);
    assertEquals([notice(user), cards(user, "Done").length], ["Give the card a title of 1 to 80 characters.", 1]);
  }
  for (let n = 5; n <= 31; n++) await enter(user, "New card in Done", `Card ${n}`);
  assertEquals(notice(user), "The board holds 30 cards. Delete one first.");
  assertEquals([cards(user, "Done").at(-1), user.find("New card in Done").value], ["Card 30", "Card 31"]);
});

Deno.test("guests keep their numbers in the chat, and an account shows its name but never its email", async () => {
  await using app = await appWithAccounts({ "index.tsx": Live });
  const [guest, ann] = [await app.guest(), await app.as("ann@example.com")];
  await enter(guest, FIELD, "One");
  await enter(ann, FIELD, "Two");
  await app.withState(async () => {
    const { id } = await findAccount(STORAGE.get().kv, keys.email("ann@example.com"));
    await changeAccount(id, (account) => account.name = "Ann");
  });
  await enter(ann, FIELD, "Three");
  await enter(guest, FIELD, "Four");
  assertEquals(messages(guest), ["Guest 1", "One", "Guest 2", "Two", "Ann", "Three", "Guest 1", "Four"]);
  assertEquals(guest.find(FIELD).value, "");
});

Deno.test("the chat refuses an empty message and a long one, and keeps the last fifty", async () => {
  await using user = await visit("/live");
  for (const text of [" ", "x".repeat(281)]) {
    await enter(user, FIELD, text);
    assertEquals([notice(user), messages(user)], ["Write a message of 1 to 280 characters.", []]);
  }
  for (let n = 1; n <= 51; n++) await enter(user, FIELD, `Line ${n}`);
  const lines = texts(user, ".chat-bubble");
  assertEquals([lines.length, lines[0], lines.at(-1)], [50, "Line 2", "Line 51"]);
});

Deno.test("anyone cancels a count or tries it again, and one that ends shows the number of primes", async () => {
  await using ann = await visit("/live");
  const bob = await ann.newUser();
  await ann.click("30 million");
  await ann.click("Cancel");
  await sees(bob, "Cancelled");
  await bob.click("Try again");
  await sees(ann, "so far");
  await ann.click("Cancel");
  await ann.click("1 million");
  await sees(bob, "78,498 primes");
});

Deno.test("one count runs at a time, and sixty start in an hour", async () => {
  using clock = stoppedClock();
  await using ann = await visit("/live", { maxJobs: 0 });
  const bob = await ann.newUser();
  await ann.click("1 million");
  await bob.click("30 million");
  bob.assertText("Primes below 1 million");
  for (let n = 2; n <= 61; n++) {
    await ann.click("Cancel");
    await ann.click("1 million");
  }
  assertEquals(notice(ann), "This demo starts 60 jobs an hour. Try again later.");
  await bob.open("/gallery/job");
  await bob.click("Brew now");
  assertEquals(notice(bob), "This demo starts 60 jobs an hour. Try again later.");
  clock.advance(3_600_000);
  await ann.click("1 million");
  ann.assertText("Waiting to start");
});
