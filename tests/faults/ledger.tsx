// A page whose every command changes an instance and a store together, and the model of what it must hold.

import { z } from "zod";
import { instance, shared, store, withState } from "@atoll/core";
import { digest } from "../../lib/util/digest.ts";

const SLOTS = 3;
const Entry = z.object({ n: z.int(), size: z.int(), isShared: z.boolean() });
const textOf = ({ n, size }) => `${n};`.padEnd(size, `${n}.`);

async function Ledger({ query }) {
  const { state, command } = instance("ledger", { log: [] });
  const add = command("add", { input: Entry }, async (entry) => {
    state.log.push(entry.n);
    store("slots").set(entry.n % SLOTS, textOf(entry));
    if (entry.isShared) (await shared("all", { log: [] })).state.log.push(`${query.who} ${entry.n}`);
  });
  return <button type="button" {...add}>{state.log.length} of {await store("slots").count()}</button>;
}

async function Counter({ query }) {
  const { state, command } = query.shared ? await shared("counter", { n: 0 }) : instance("counter", { n: 0 });
  return <button type="button" {...command("add", () => state.n++)}>Count {state.n}</button>;
}

const stored = (c) =>
  withState(async () => ({
    log: instance("ledger", { log: [] }).state.log,
    slots: Object.fromEntries((await store("slots").list()).map(({ key, value }) => [key, digest(value)])),
    shared: (await shared("all", { log: [] })).state.log.filter((line) => line.startsWith(`${c.req.query("who")} `)),
  }));

export const LEDGER = {
  "index.tsx": Ledger,
  "counter.tsx": Counter,
  "stored.ts": { handler: async (c) => c.json(await stored(c)) },
};

/** What `/stored` must give after exactly these entries. */
export function modelOf(who, entries) {
  const latest = new Map(entries.map((entry) => [entry.n % SLOTS, entry]));
  return {
    log: entries.map(({ n }) => n),
    slots: Object.fromEntries([...latest].map(([slot, entry]) => [slot, digest(textOf(entry))])),
    shared: entries.filter(({ isShared }) => isShared).map(({ n }) => `${who} ${n}`),
  };
}

/** A session that speaks the protocol by hand. `request` is as `fetch`, with a path. */
export async function openLedger(request, who) {
  const res = await request(`/?who=${who}`);
  await res.text();
  const cookie = res.headers.getSetCookie()[0].split(";")[0];
  return {
    cookie,
    /** The entry's number is the action's, so the same entry again is a resend. */
    post: (entry) =>
      request(`/?who=${who}`, commandInit(cookie, { page: "p", seq: entry.n, command: "ledger/add", input: entry })),
    read: async () => await (await request(`/stored?who=${who}`, { headers: { cookie } })).json(),
  };
}

export function commandInit(cookie, envelope) {
  return {
    method: "POST",
    headers: { cookie, "Atoll-Command": "true" },
    body: new URLSearchParams({ _atoll: JSON.stringify({ hashes: [], ...envelope }) }),
  };
}

/** Mostly small. A size past 500,000 does not fit in one commit, so its blobs are written ahead. */
export function randomEntry(random, n) {
  return { n, size: random.pick([...Array(14).fill(10), 70_000, 520_000]), isShared: random.below(8) === 0 };
}
