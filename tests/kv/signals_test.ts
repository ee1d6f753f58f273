import { assertEquals } from "@std/assert";
import { asRemote } from "../../lib/kv/remote.ts";
import { addSignal, IDLE_INTERVAL as seldom, POLL_INTERVAL as often, Signals } from "../../lib/kv/signals.ts";
import { until } from "../support/until.ts";

async function send(kv, ...topics) {
  const operation = kv.atomic();
  addSignal(kv, operation, topics);
  await operation.commit();
}

for (const watches of [true, false]) {
  Deno.test(`listeners hear their own topics from then on, ${watches ? "by a watch" : "when the watch is silent"}`, async () => {
    using kv = await Deno.openKv(":memory:");
    const deaf = { get: kv.get.bind(kv), list: kv.list.bind(kv), watch: () => new ReadableStream() };
    const signals = new Signals(watches ? kv : deaf);
    const [heard, first, second] = [[], new AbortController(), new AbortController()];
    if (watches) await send(kv, "a");
    await signals.listen(["a"], () => heard.push("a"), first.signal);
    await signals.listen(["b", "c"], () => heard.push("b or c"), second.signal);
    await send(kv, "b", "c", "d");
    await until(() => assertEquals(heard, ["b or c"]));
    second.abort();
    await send(kv, "b");
    await send(kv, "a");
    await until(() => assertEquals(heard, ["b or c", "a"]));
    first.abort();
    await signals.close();
  });
}

Deno.test("a remote database is looked at seldom while its watch works, and often once that has missed a change", async () => {
  using kv = await Deno.openKv(":memory:");
  let watch;
  kv.watch = () => new ReadableStream({ start: (stream) => void (watch = stream) });
  // The waits between looks are noted, and end only when the test says so.
  let wait;
  const signals = new Signals(asRemote(kv, 60_000), (end, time) => {
    wait = { end, time };
    return () => {};
  });
  async function waitAfter(event) {
    const last = wait;
    await event();
    await until(() => wait !== last);
    return wait.time;
  }

  const stop = new AbortController();
  let heard = 0;
  const waits = [
    await waitAfter(() => signals.listen(["a"], () => heard++, stop.signal)),
    await waitAfter(() => watch.enqueue([])),
    await waitAfter(() => wait.end()),
    await waitAfter(() => send(kv, "a").then(wait.end)),
    await waitAfter(() => wait.end()),
    await waitAfter(() => send(kv, "a").then(() => watch.enqueue([]))),
  ];
  assertEquals([waits, heard], [[often, seldom, seldom, often, often, seldom], 2]);
  stop.abort();
  await signals.close();
});
