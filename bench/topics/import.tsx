// @ts-types="@types/papaparse"
import Papa from "papaparse";
import { instance } from "@atoll/core";
import { sheet } from "@atoll/core/grid";
import { duration, type Figure, median, medians, ratio, rounded, type Time, timed } from "../support/figure.ts";
import { assertRows, choose, Importing } from "../support/importing.tsx";
import { COLUMNS, orders, ordersCsv } from "../support/orders.ts";
import { type Server, startServer } from "../support/server.ts";

const ROWS = 100_000;
const ROWS_PER_COMMIT = 10_000;

/** Parsing the file and writing it to KV, with nothing else. */
async function baseline(file: File): Promise<Time> {
  const folder = await Deno.makeTempDir({ prefix: "atoll-bench-" });
  const kv = await Deno.openKv(`${folder}/kv`);
  try {
    return await timed(async () => {
      const { data } = Papa.parse<string[]>(await file.text());
      // As many values to a commit as safely fit, since waiting for the disk would flatter the comparison.
      for (let start = 0; start < data.length; start += 4_000) {
        const operation = kv.atomic();
        for (let i = start; i < start + 4_000; i += 200) operation.set(["rows", i], data.slice(i, i + 200));
        await operation.commit();
      }
    });
  } finally {
    kv.close();
    await Deno.remove(folder, { recursive: true });
  }
}

/** Asks for a small page every 20 ms until disposed. A wait counts from when its request was due. */
function otherRequests(server: Server, waits: number[]): AsyncDisposable {
  let isOver = false;
  const asking = (async () => {
    while (!isOver) {
      const due = performance.now() + 20;
      await new Promise((resolve) => setTimeout(resolve, 20));
      await server.fetch(new Request("http://localhost/other"));
      waits.push(performance.now() - due);
    }
  })();
  return {
    [Symbol.asyncDispose]() {
      isOver = true;
      return asking;
    },
  };
}

async function Storing() {
  const data = await sheet("orders");
  const add = instance("page", {}).command("add", async () => {
    if (data.count === 0) await data.reset(COLUMNS);
    await data.append(table.slice(data.count, data.count + ROWS_PER_COMMIT));
  });
  return <button type="button" {...add}>Add</button>;
}

const table = [...orders(ROWS)];

export default async function* (): AsyncGenerator<Figure> {
  const file = new File([ordersCsv(ROWS)], "orders.csv");
  await using server = await startServer({ "index.tsx": Importing, "store.tsx": Storing, "other.tsx": () => "Hello" });
  const waits: number[] = [];
  let user = await server.visit();

  async function preview(): Promise<Time> {
    await server.restart();
    user = await server.visit();
    return await timed(() => choose(user, file));
  }

  async function importing(): Promise<Time> {
    await using _others = otherRequests(server, waits);
    const time = await timed(() => user.click("Import"));
    assertRows(user, ROWS);
    return time;
  }

  async function storing(): Promise<Time> {
    const user = await server.visit("/store");
    return await server.cost(async () => {
      for (let i = 0; i < ROWS; i += ROWS_PER_COMMIT) await user.click("Add");
    });
  }

  const trials = [() => baseline(file), preview, importing, storing];
  const [alone, previewed, imported, stored] = await medians(trials, { rounds: 5, warmUp: 1 });
  yield duration(`Upload and preview 100,000 × 10 (${rounded(file.size / 2 ** 20)} MB)`, previewed);
  yield ratio("Import it / parse and write it alone", [alone, imported], 3);
  yield duration("Store its rows", stored);
  yield { name: "Another request meanwhile, median", value: median(waits), unit: "ms" };
  yield { name: "Another request meanwhile, slowest", value: Math.max(...waits), unit: "ms" };
}
