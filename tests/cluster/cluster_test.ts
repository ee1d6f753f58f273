import { assertEquals, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { pattern } from "../components/upload/support.ts";
import { eventually, hydrated, newPage, settled } from "../support/browser.ts";
import { until } from "../support/until.ts";
import { startCluster } from "./cluster.ts";

const BYTES = Buffer.from(pattern(1_200_000));
const FILE = { name: "scan.bin", mimeType: "application/x-scan", buffer: BYTES };
const UPLOADED = `Uploaded [${createHash("sha256").update(BYTES).digest("hex")}]`;
const PASSWORD = "correct horse";

let cluster;
Deno.test.beforeAll(async () => void (cluster = await startCluster()));
Deno.test.afterAll(() => cluster?.stop());

/** The cluster outlives each test, and with it its processes and connections. */
function test(name, fn) {
  Deno.test(name, { sanitizeOps: false, sanitizeResources: false }, async () => {
    await cluster.mend();
    cluster.front.intercept = (forward) => forward();
    await fn();
  });
}

/** A new browser on the page of a room, with an account that it registers or signs in to. */
async function enter(room, { name = "ada", isNew = true, columns = 1, expectedErrors } = {}) {
  const page = await newPage({ baseURL: cluster.front.url, expectedErrors });
  const sees = (text) => page.getByText(text, { exact: true }).waitFor();
  await page.goto(`/?room=${room}&columns=${columns}`);
  if (isNew) await page.getByRole("link", { name: "Create an account" }).click();
  if (isNew) await page.getByText("At least 8 characters.").waitFor();
  await page.getByLabel("Email", { exact: true }).fill(`${name}@${room}.example`);
  await page.getByLabel("Password", { exact: true }).fill(PASSWORD);
  await page.keyboard.press("Enter");
  await sees("Clicked 0");
  await hydrated(page);
  async function press(name, times = 1) {
    for (let i = 0; i < times; i++) await page.getByRole("button", { name }).dispatchEvent("click");
  }
  return Object.assign(page, {
    sees,
    press,
    upload: () => page.getByLabel("File", { exact: true }).setInputFiles(FILE),
  });
}

/** Kills the server of the first request that `matches`, once it has done the work and before the browser knows. */
function killDuring(matches) {
  let hasStruck = false;
  cluster.front.intercept = async (forward, request) => {
    if (hasStruck || !matches(request)) return forward();
    hasStruck = true;
    await (await forward()).body.cancel();
    await request.server.kill();
    throw new Error("The server was killed.");
  };
}

const living = () => cluster.servers.filter((server) => server.isAlive);

test("a user signs in, clicks and uploads while the requests alternate between two servers", async () => {
  await (await enter("plain"))[Symbol.asyncDispose]();
  await using page = await enter("plain", { isNew: false });
  const [clicks, pieces] = [new Set(), new Set()];
  cluster.front.intercept = (forward, { server, command, input }) => {
    if (command === "own/click") clicks.add(server);
    if (input?.offset !== undefined) pieces.add(server);
    return forward();
  };
  await page.press("Clicked", 6);
  await page.sees("Clicked 6");
  await page.upload();
  await page.sees(UPLOADED);
  assertEquals([clicks.size, pieces.size], [2, 2]);
});

for (const columns of [1, 50]) {
  test(`two users vote at once on a page of ${columns} shared states, and both see every vote`, async () => {
    await using ada = await enter(`votes${columns}`, { columns });
    await using bob = await enter(`votes${columns}`, { columns, name: "bob" });
    await Promise.all([ada.press("Votes", 6), bob.press("Votes", 6)]);
    await Promise.all([ada.sees("Votes 12"), bob.sees("Votes 12")]);
    // Of two commands in a row, one goes to the server that does not hold Bob's stream.
    for (const votes of [13, 14]) {
      await ada.press("Votes");
      await bob.sees(`Votes ${votes}`);
    }
  });
}

test("a command whose server is killed before it answers counts once, and the page stays live", async () => {
  await using ada = await enter("command", { expectedErrors: /502/ });
  await using bob = await enter("command", { expectedErrors: /502/, name: "bob" });
  killDuring(({ command }) => command?.endsWith("/vote"));
  await ada.press("Votes", 3);
  await settled(ada);
  await Promise.all([ada.sees("Votes 3"), bob.sees("Votes 3")]);
  assertEquals(living().length, 1);
});

test("an upload goes on when its server is killed at the second piece", async () => {
  await using page = await enter("upload", { expectedErrors: /502/ });
  killDuring(({ input }) => input?.offset > 0);
  await page.upload();
  await page.sees(UPLOADED);
  assertEquals(living().length, 1);
});

test("a job whose server is killed is finished by the other", async () => {
  await using page = await enter("job", { expectedErrors: /502/ });
  await page.press("Start");
  const pid = Number(/\d+$/.exec(await page.getByText("Attempt 1 in process").textContent()));
  await cluster.servers.find((server) => server.pid === pid).kill();
  await page.getByText(`Attempt 2 in process ${living()[0].pid}`).waitFor();
  await cluster.write("job.gate", "");
  await page.sees("Finished by attempt 2");
});

test("while the database is away everyone is told so, and afterwards commands, pages and jobs go on", async () => {
  await using ada = await enter("outage", { expectedErrors: /503/ });
  await using bob = await enter("outage", { expectedErrors: /503/, name: "bob" });
  await ada.press("Start");
  await ada.getByText("Attempt 1 in process").waitFor();
  const health = () =>
    Promise.all(cluster.servers.map(async (server) => (await (await server.request("/_atoll/health")).json()).status));

  await cluster.kv.kill();
  await ada.press("Votes");
  const [states, reload] = await Promise.all([health(), bob.request.get("/?room=outage")]);
  assertEquals([states, reload.status()], [["unavailable", "unavailable"], 503]);
  assertStringIncludes(await reload.text(), "The database cannot be reached.");
  await ada.getByText("The database cannot be reached. Your changes will be sent when it is back.").waitFor();
  // One of the two may hold neither a stream nor the job, and so follow nothing.
  await until(() => cluster.servers.some(({ output }) => output().includes("Cannot follow changes in the database")));

  await cluster.kv.start();
  await eventually(health, ["ok", "ok"]);
  await settled(ada);
  await Promise.all([ada.sees("Votes 1"), bob.sees("Votes 1")]);
  for (const votes of [2, 3]) {
    await ada.press("Votes");
    await bob.sees(`Votes ${votes}`);
  }
  await cluster.write("outage.gate", "");
  await ada.getByText("Finished by attempt").waitFor();
  assertEquals(await ada.getByText("cannot be reached").count(), 0);
});
