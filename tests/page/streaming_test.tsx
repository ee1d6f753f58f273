import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { HTTPException } from "hono/http-exception";
import { ErrorBoundary, Head, instance, redirect, Region, shared } from "@atoll/core";
import { visit } from "@atoll/core/testing";
import { RENDERING } from "../../lib/render/rendering.ts";
import { appWith, captureErrors } from "../support/app.ts";
import { until } from "../support/until.ts";

/** In a render: resolves once the page has gone out without the part that waits for it. */
function pause() {
  const { streamed } = RENDERING.get();
  return streamed ? until(() => streamed.isSent) : Promise.resolve();
}
const Slow = ({ until = pause(), children }) =>
  until.then(() => typeof children === "function" ? children() : children);

function Counter() {
  const { state, command } = instance("counter", { n: 0 });
  return <button type="button" {...command("add", () => state.n++)}>Clicked {state.n}</button>;
}

Deno.test("the page goes out before its slow parts, and each follows when it is done", async () => {
  const [first, second] = [Promise.withResolvers(), Promise.withResolvers()];
  const Page = () => (
    <main>
      <Region id="a" fallback="Loading A">
        <Slow until={second.promise}>Apples</Slow>
      </Region>
      <Region id="b" fallback="Loading B">
        <Slow until={first.promise}>Beans</Slow>
      </Region>
      The end
    </main>
  );
  await using app = await appWith({ "index.tsx": Page });
  const res = await app.request("/");
  assertEquals(res.headers.getSetCookie().length, 1);
  const reader = res.body.pipeThrough(new TextDecoderStream()).getReader();
  const next = async () => (await reader.read()).value;
  assertMatch(await next(), /aria-busy="true">Loading A.*Loading B.*The end/);
  first.resolve();
  assertMatch(await next(), /^(?!.*Apples).*Beans/);
  second.resolve();
  assertMatch(await next(), /^(?!.*Beans).*Apples/);
  assertEquals([await next(), await next()], ["</body></html>", undefined]);
});

Deno.test("a part that is ready at once, or that htmx asks for, has no fallback", async () => {
  const page = (wait) => () => (
    <Region id="a" fallback="Loading">
      <Slow until={wait()}>Apples</Slow>
    </Region>
  );
  await using app = await appWith({ "ready.tsx": page(() => Promise.resolve()), "slow.tsx": page(pause) });
  const answers = [app.request("/ready"), app.request("/slow", { headers: { "HX-Request": "true" } })];
  for (const res of answers) assertMatch(await (await res).text(), /^(?!.*Loading).*<div id="a">Apples/);
});

Deno.test("a streamed part can hold commands, a head, shared state and another streamed part", async () => {
  const Board = async () => <p>{(await shared("board", { text: "Empty" })).state.text}</p>;
  await using user = await visit(() => (
    <Region id="outer" fallback="Loading">
      <Slow>
        <Head>
          <title>Arrived</title>
        </Head>
        <Region id="inner" fallback="Loading">
          <Slow>
            <Counter />
            <Board />
          </Slow>
        </Region>
      </Slow>
    </Region>
  ));
  assertEquals([user.title, user.text], ["Arrived", "Clicked 0 Empty"]);
  await user.catchUp();
  await user.click("Clicked 0");
  user.assertText("Clicked 1");
});

const failing = (fail) => (
  <Region id="a" fallback="Loading">
    <Slow>{fail}</Slow>
  </Region>
);

Deno.test("a streamed failure reaches a boundary that was already sent", async () => {
  using errors = captureErrors();
  await using user = await visit(() => (
    <main>
      <h1>Report</h1>
      <ErrorBoundary fallback="No report">
        <h2>Sales</h2>
        <ErrorBoundary catches={RangeError} fallback="Wrong boundary">{failing(() => null.x)}</ErrorBoundary>
      </ErrorBoundary>
    </main>
  ));
  assertEquals([user.text, errors.lines.length], ["Report No report", 1]);
});

Deno.test("with no boundary, a streamed failure is shown in its region, and hides its cause", async () => {
  using errors = captureErrors();
  await using user = await visit(() => failing(() => Promise.reject(new Error("Secret"))));
  const [, id] = /^This could not be loaded\. Request id: (\w+)$/.exec(user.text);
  assertStringIncludes(errors.lines[0], id);
  const gone = new HTTPException(404, { message: "No such order." });
  await using other = await visit(() => failing(() => Promise.reject(gone)));
  assertEquals([other.text, errors.lines.length], ["No such order.", 1]);
});

Deno.test("a part that fails before the page has gone gives the page its status", async () => {
  const Missing = () => Promise.reject(new HTTPException(404));
  await using user = await visit(() => (
    <Region id="a" fallback="Loading">
      <Missing />
    </Region>
  ));
  assertEquals(user.status, 404);
});

Deno.test("a streamed redirect is followed", async () => {
  await using user = await visit(({ url }) => url.pathname === "/" ? failing(() => redirect("/there")) : "There");
  assertEquals(user.text, "There");
});

Deno.test("a visitor who leaves midway causes no error", async () => {
  using errors = captureErrors();
  const app = await appWith({ "index.tsx": () => failing(() => "Done") });
  await (await app.request("/")).body.cancel();
  await app.close();
  assertEquals(errors.lines, []);
});

Deno.test("a lazy region renders nothing until it is revealed, and then stays", async () => {
  let renders = 0;
  const Counted = () => (renders++, <Counter />);
  await using user = await visit(() => (
    <Region id="below" lazy fallback="Further down">
      <Counted />
    </Region>
  ));
  assertEquals([user.text, renders], ["Further down", 0]);
  await user.reveal("Further down");
  await user.click("Clicked 0");
  user.assertText("Clicked 1");
  await user.reload();
  assert(!user.text.includes("Clicked"));
});
