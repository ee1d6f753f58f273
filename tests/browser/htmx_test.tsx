import { assertEquals } from "@std/assert";
import { htmxResponse, instance } from "@atoll/core";
import { eventually, open, settled } from "../support/browser.ts";

function Counter({ id }) {
  const { state, command } = instance(id, { clicks: 0 });
  return <button type="button" {...command("add", () => state.clicks++)}>{id} {state.clicks}</button>;
}

const App = ({ Component }) => (
  <html>
    <body>
      <header>Top</header>
      <main id="main">
        <Component />
      </main>
    </body>
  </html>
);

Deno.test("a fragment's commands go to its own URL, and the page's patches leave it in place", async () => {
  await using page = await open({
    "index.tsx": () => (
      <div>
        <Counter id="page" />
        <div hx-get="/part" hx-trigger="load">Loading</div>
      </div>
    ),
    "part.tsx": () => <Counter id="part" />,
  });
  await page.getByText("part 0").click();
  await page.getByText("page 0").click();
  await page.getByText("part 1").click();
  await settled(page);
  assertEquals(await page.locator("button").allTextContents(), ["page 1", "part 2"]);
});

Deno.test("Back after an htmx navigation shows the whole page with its present state", async () => {
  await using page = await open({
    "_app.tsx": App,
    "index.tsx": () => (
      <div>
        <h1>Home</h1>
        <Counter id="n" />
        <a hx-get="/next" hx-target="#main" hx-push-url="true">Next</a>
      </div>
    ),
    "next.tsx": () => (
      <div>
        <h1>Next</h1>
        <Counter id="n" />
      </div>
    ),
  });
  await page.getByText("Next").click();
  await page.getByRole("heading", { name: "Next" }).waitFor();
  await page.getByText("n 0").click();
  await eventually(() => page.textContent("body"), "TopNextn 1");
  await page.goBack();
  await eventually(() => page.textContent("body"), "TopHomen 1Next");
  await page.getByText("n 1").click();
  await eventually(() => page.textContent("body"), "TopHomen 2Next");
  await page.goForward();
  await page.reload();
  assertEquals(await page.textContent("body"), "TopNextn 2");
});

Deno.test("a command can trigger the app's own htmx request", async () => {
  let loads = 0;
  await using page = await open({
    "index.tsx": () => (
      <div>
        <button type="button" {...instance("x", {}).command("save", () => htmxResponse({ trigger: "saved" }))}>
          Save
        </button>
        <p hx-get="/loads" hx-trigger="saved from:body">Never</p>
      </div>
    ),
    "loads.tsx": () => <b>Loaded {++loads}</b>,
  });
  await page.click("button");
  await page.getByText("Loaded 1").waitFor();
});
