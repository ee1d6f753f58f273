import { z } from "zod";
import { SchemaForm } from "@atoll/core/forms";
import { COMMAND_HEADER, ENVELOPE_FIELD } from "../../lib/protocol/wire.ts";
import { type Figure, medians, ratio, type Time, timed } from "../support/figure.ts";
import { startServer } from "../support/server.ts";

const URL = "http://localhost/";
const texts = (count: number) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`field${i}`, z.string().min(1)]));

/** Half of the fields stand side by side, and half in a list's items of ten. Requests are made by hand, for speed. */
async function trials(stack: AsyncDisposableStack, size: number): Promise<Record<string, () => Promise<Time>>> {
  const filled = (count: number) => Object.fromEntries(Object.keys(texts(count)).map((name) => [name, `A ${name}`]));
  const schema = z.object({ flat: z.object(texts(size / 2)), items: z.array(z.object(texts(10))) });
  const initial = { flat: filled(size / 2), items: Array(size / 20).fill(filled(10)) };
  let submits = 0;
  const page = () => <SchemaForm id="form" schema={schema} initial={initial} onSubmit={() => submits++} />;
  const server = stack.use(await startServer({ "index.tsx": page }));

  const first = await server.fetch(new Request(URL));
  const [cookie, html] = [first.headers.getSetCookie()[0].split(";")[0], await first.text()];
  const all = (attribute: string) =>
    [...html.matchAll(new RegExp(` ${attribute}="([^"]*)"`, "g"))].map(([, value]) => value);
  const [keys, hashes, [action]] = ["data-at-bind", "data-at-hash", "action"].map(all);
  const post = async (url: string, body: Record<string, string>, headers = {}) => {
    const init = { method: "POST", headers: { cookie, ...headers }, body: new URLSearchParams(body) };
    return await (await server.fetch(new Request(URL + url, init))).text();
  };
  let seq = 0;
  const send = (action: object) =>
    post("", { [ENVELOPE_FIELD]: JSON.stringify({ page: "p", seq: ++seq, hashes, ...action }) }, {
      [COMMAND_HEADER]: "true",
    });
  const { state } = JSON.parse(await send({ field: [keys[0], ["first"]] }));

  async function submitting(work: () => Promise<unknown>): Promise<Time> {
    const before = submits;
    const time = await timed(work);
    if (submits !== before + 1) throw new Error("The form was not submitted.");
    return time;
  }
  return {
    "Render": () => timed(async () => (await server.fetch(new Request(URL, { headers: { cookie } }))).text()),
    "A keystroke": () => timed(() => send({ state, field: [keys[1], [`${seq}`]] })),
    "Submit": () => submitting(() => send({ state, command: "form/submit" })),
    "Submit all without script": () =>
      submitting(() => post(action, Object.fromEntries(keys.map((key) => [key, `${++seq}`])))),
  };
}

export default async function* (): AsyncGenerator<Figure> {
  await using stack = new AsyncDisposableStack();
  const [small, large] = [await trials(stack, 200), await trials(stack, 2_000)];
  for (const name in small) {
    yield ratio(
      `${name}, 2,000 / 200 fields`,
      await medians([small[name], large[name]], { rounds: 15, warmUp: 5 }),
      12,
    );
  }
}
