import { assertEquals } from "@std/assert";
import { addSignal, Signals } from "../../lib/state/signals.ts";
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
