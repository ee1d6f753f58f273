import { assertEquals, assertStringIncludes } from "@std/assert";
import { HTTPException } from "hono/http-exception";
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { ErrorBoundary, Head, instance, redirect, Region } from "@atoll/core";
import { visit } from "@atoll/core/testing";
import { appWith, bodyOf, captureErrors } from "../support/app.ts";

const Throws = ({ error }) => {
  throw error;
};
const Rejects = ({ error }) => Promise.reject(error);

async function answer(content) {
  await using app = await appWith({ "index.tsx": () => content });
  const res = await app.request("/");
  return { status: res.status, html: await res.clone().text(), body: await bodyOf(res).catch(() => "") };
}

Deno.test("a boundary shows its fallback for a sync or an async failure, and logs it under the id that it gives", async () => {
  for (const Broken of [Throws, Rejects]) {
    using errors = captureErrors();
    const { status, body } = await answer(
      <p>
        Before
        <ErrorBoundary fallback={({ error, requestId }) => `[${error.name} ${requestId}]`}>
          Half<Broken error={new RangeError("Too far")} />
        </ErrorBoundary>
        After
      </p>,
    );
    assertEquals([status, errors.lines.length], [200, 1]);
    assertStringIncludes(errors.lines[0], "A part of / failed: RangeError: Too far");
    assertEquals(body, `<p>Before[RangeError ${/requestId: (\w+)/.exec(errors.lines[0])[1]}]After</p>`);
  }
});

Deno.test("a failure goes to the nearest boundary for its class, and so does a fallback's own", async () => {
  using _ = captureErrors();
  const nested = (error, fallback = "inner") => (
    <ErrorBoundary fallback="outer">
      <ErrorBoundary catches={[TypeError, RangeError]} fallback={fallback}>
        <Rejects error={error} />
      </ErrorBoundary>
    </ErrorBoundary>
  );
  assertEquals((await answer(nested(new RangeError()))).body, "inner");
  assertEquals((await answer(nested(new SyntaxError()))).body, "outer");
  assertEquals((await answer(nested("a text"))).body, "outer");
  assertEquals((await answer(nested(new RangeError(), () => null.x))).body, "outer");
});

Deno.test("redirects, 404s and refusals of a guard pass through a boundary", async () => {
  const inBoundary = (content) => answer(<ErrorBoundary fallback="Caught">{content}</ErrorBoundary>);
  const Leaves = () => redirect("/elsewhere");
  assertEquals((await inBoundary(<Leaves />)).status, 302);
  for (const status of [403, 404]) {
    assertEquals((await inBoundary(<Rejects error={new HTTPException(status)} />)).status, status);
  }
});

Deno.test("nothing stays of what failed: no head, and no region's id", async () => {
  using _ = captureErrors();
  const Theme = createContext("none");
  const Fallback = () => <Region id="a">{useContext(Theme)}</Region>;
  const { html, body } = await answer(
    <Theme.Provider value="dark">
      <ErrorBoundary fallback={<Fallback />}>
        <Head>
          <title>Lost</title>
        </Head>
        <Region id="a" />
        <Rejects error={new Error()} />
      </ErrorBoundary>
    </Theme.Provider>,
  );
  assertEquals([body, html.includes("Lost")], ['<div id="a">dark</div>', false]);
});

Deno.test("a command in a fallback brings the content back, and a failure in both renders is logged once", async () => {
  using errors = captureErrors();
  function Page() {
    const { state, command } = instance("tries", { n: 0 });
    const retry = <button type="button" {...command("retry", () => state.n++)}>Retry</button>;
    return <ErrorBoundary fallback={retry}>{state.n < 2 ? <Throws error={new Error()} /> : "Back"}</ErrorBoundary>;
  }
  await using user = await visit(Page);
  await user.click("Retry");
  assertEquals(errors.lines.length, 2);
  await user.click("Retry");
  user.assertText("Back");
});
