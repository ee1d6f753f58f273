import { instance } from "@atoll/core";
import { DataGrid, grid, sheet } from "@atoll/core/grid";
import type { Target, TestUser } from "@atoll/core/testing";
import { duration, type Figure, median, medians, ratio, type Time } from "../support/figure.ts";
import { COLUMNS, orders, sequence } from "../support/orders.ts";
import { type Cost, type Server, startServer } from "../support/server.ts";

const ROW_HEIGHT = 28;
const header = (name: string): Target => ({ selector: `th[aria-label="${name}"]` });

/** A visitor with a grid of so many rows. */
class Desk {
  #next = sequence();
  #row = 0;

  constructor(readonly server: Server, readonly user: TestUser, readonly rows: number) {}

  static async open(stack: AsyncDisposableStack, rows: number): Promise<Desk> {
    async function Orders() {
      const data = await sheet("orders");
      const view = grid("orders", data);
      const { command } = instance("page", {});
      async function fill(): Promise<void> {
        await data.delete();
        await data.reset(COLUMNS);
        await data.append([...orders(rows)]);
        view.reset();
      }
      return (
        <main>
          <button type="button" {...command("fill", fill)}>Fill</button>
          <DataGrid of={view} label="Orders" />
        </main>
      );
    }
    const server = stack.use(await startServer({ "index.tsx": Orders }));
    const user = await server.visit();
    await user.click("Fill");
    return new Desk(server, user, rows);
  }

  /** Drags the scrollbar somewhere else. */
  scroll(): Promise<Cost> {
    const last = this.#row;
    while (Math.abs(this.#row - last) < 100) this.#row = 50 + this.#next() % (this.rows - 150);
    const to = { scrollTop: this.#row * ROW_HEIGHT };
    return this.server.cost(() => this.user.scroll({ selector: ".at-grid-scroller" }, to));
  }

  /** What saving a cell on the screen costs. */
  async edit(): Promise<Cost> {
    const text = `Note ${this.#next()}`;
    await this.user.press("x", { selector: `tr[data-row="${this.#row + 5}"] > :last-child` });
    await this.user.type({ selector: ".at-grid-editor" }, text);
    const cost = await this.server.cost(() => this.user.press("enter"));
    this.user.assertText(text);
    return cost;
  }

  /** The cost of the last step of a query, on a sheet that has just been written, and so is not in the app's memory. */
  async first(last: () => Promise<void>, before?: () => Promise<void>): Promise<Time> {
    await this.user.click("Fill");
    await before?.();
    return await this.server.cost(last);
  }
}

export default async function* (): AsyncGenerator<Figure> {
  await using stack = new AsyncDisposableStack();
  const desks = [await Desk.open(stack, 1_000), await Desk.open(stack, 100_000)];
  const compare = (trial: (desk: Desk) => Promise<Time>): Promise<Time[]> =>
    medians(desks.map((desk) => () => trial(desk)), { rounds: 21, warmUp: 10 });
  const replies: number[] = [];

  async function edit(desk: Desk): Promise<Time> {
    const cost = await desk.edit();
    replies.push(cost.bytes);
    return cost;
  }

  for (const view of ["", " sorted"]) {
    if (view) { for (const { user } of desks) await user.click(header("Customer")); }
    yield ratio(`Scroll${view}, 100,000 / 1,000 rows`, await compare((desk) => desk.scroll()), 1.5);
    yield ratio(`Edit${view}, 100,000 / 1,000 rows`, await compare(edit), 1.5);
  }
  yield ratio(
    "Scroll sorted, just after a restart",
    await compare((desk) => desk.server.restart().then(() => desk.scroll())),
  );
  yield { name: "An edit's reply", value: median(replies), unit: "B", atMost: 2_000 };

  const [, large] = desks;
  const { user } = large;
  async function askForCity(): Promise<void> {
    await user.click("Menu of City");
    await user.click({ role: "menuitem", name: "Filter…" });
    await user.type({ selector: "dialog input" }, "or");
  }
  const firsts = {
    "sort by a text": () => large.first(() => user.click(header("Customer"))),
    "sort by a number": () => large.first(() => user.click(header("Price"))),
    filter: () => large.first(() => user.click("OK"), askForCity),
    search: () => large.first(() => user.type({ role: "searchbox" }, "ada")),
  };
  const times = await medians(Object.values(firsts), { rounds: 5 });
  yield* Object.keys(firsts).map((name, i) => duration(`First ${name}, 100,000 rows`, times[i], 300));
}
