import { assert, assertEquals, assertRejects } from "@std/assert";
import { Buffer } from "node:buffer";
import { instance, refuse } from "@atoll/core";
import { FileUpload } from "@atoll/core/grid";
import { visit } from "@atoll/core/testing";
import { appWith, captureErrors } from "../../support/app.ts";
import { HOSTILE_TEXTS } from "../../support/texts.ts";
import { blobsAfter, MINUTE, pattern } from "./support.ts";

const BYTES = pattern(1_200_000);
const big = () => new File([BYTES], "scan.bin", { type: "application/x-scan" });

/** Two servers that take turns. `onPiece(count, request, answer)` stands between the user and them for each piece. */
async function setUp({ props = {}, onPiece = (_, request, answer) => answer(request), ...options } = {}) {
  const files = [];
  function Page() {
    const { state, command } = instance("page", { clicks: 0 });
    return (
      <main>
        <button type="button" {...command("add", () => state.clicks++)}>Clicked {state.clicks}</button>
        <FileUpload id="file" label="File" onUpload={(file) => files.push(file)} {...props} />
      </main>
    );
  }
  const kv = await Deno.openKv(":memory:");
  const servers = [];
  while (servers.length < 2) servers.push(await appWith({ "index.tsx": Page }, { kv, ...options }));
  let [turn, pieces] = [0, 0];
  const answer = (request) => servers[turn++ % 2].fetch(request);
  async function fetch(request) {
    const isPiece = request.method === "POST" && (await request.clone().text()).includes('"offset"');
    return isPiece ? onPiece(++pieces, request, answer) : answer(request);
  }
  const user = await visit("/", { app: { fetch } });
  async function close() {
    for (const part of [user, ...servers]) await part[Symbol.asyncDispose]();
    kv.close();
  }
  return { user, kv, files, pieces: () => pieces, [Symbol.asyncDispose]: close };
}

const assertWhole = async (file) => assert(Buffer.from(await file.bytes()).equals(BYTES));
const loseSecond = (count, request, answer) => count === 2 ? new Response("Lost", { status: 408 }) : answer(request);

Deno.test("a file larger than a request arrives whole through two servers, and leaves no pieces", async () => {
  await using t = await setUp({ maxBodyBytes: 600_000 });
  await t.user.upload("File", big());
  assertEquals(t.files.map(({ name, type }) => [name, type]), [["scan.bin", "application/x-scan"]]);
  await assertWhole(t.files[0]);
  assertEquals(t.pieces(), 3);
  t.user.assertNoText("Cancel");
  assertEquals(await blobsAfter(t.kv, 0), 0);
});

Deno.test("pieces that are sent twice are stored once", async () => {
  const onPiece = async (_, request, answer) => (await answer(request.clone()), answer(request));
  await using t = await setUp({ onPiece });
  await t.user.upload("File", big());
  await assertWhole(t.files[0]);
});

Deno.test("empty files and files with any name arrive as they are", async () => {
  await using t = await setUp();
  const names = HOSTILE_TEXTS.filter((text) => text.length < 255);
  for (const name of names) await t.user.upload("File", new File([], name));
  assertEquals(t.files.map(({ name, size }) => [name, size]), names.map((name) => [name, 0]));
});

Deno.test("a file of the wrong type, too large or past the quota is refused before any piece", async () => {
  await using t = await setUp({ props: { accept: ".PDF, image/*", maxBytes: 9000 }, maxSessionBytes: 5000 });
  t.user.assertText(".pdf, image/*, up to 9000 bytes");
  const refusal = async (size, name, type = "") => {
    await t.user.upload("File", new File([pattern(size)], name, { type }));
    return t.user.get("alert").text;
  };
  assertEquals(
    await refusal(1, "a.pdf.exe"),
    "Cannot upload “a.pdf.exe”: it is not of an accepted type. Choose one of .pdf, image/*.",
  );
  assertEquals(
    await refusal(9001, "a.pdf"),
    "Cannot upload “a.pdf”: it is larger than 9000 bytes. Choose a smaller file.",
  );
  assertEquals(
    await refusal(5000, "a", "image/png"),
    "Cannot upload “a”: it needs 6700 bytes of storage, and you have 5000 bytes left. Delete something first.",
  );
  assertEquals(t.pieces(), 0);
  await t.user.upload("File", new File(["x"], "B.Pdf"));
  assertEquals([t.files.length, t.user.getAll("alert")], [1, []]);
});

Deno.test("a file that has more bytes than it announced is refused", async () => {
  await using t = await setUp({ props: { maxBytes: 600_000 } });
  await t.user.upload(
    "File",
    Object.assign(new File([pattern(600_000)], "grown"), { slice: (...at) => big().slice(...at) }),
  );
  t.user.assertText("it does not have the size that was announced");
  assertEquals([t.files, await blobsAfter(t.kv, 0)], [[], 0]);
});

Deno.test("cancelling midway, or choosing another file, frees the pieces", async () => {
  for (const next of [(user) => user.click("Cancel"), (user) => user.upload("File", new File(["x"], "other"))]) {
    await using t = await setUp({ onPiece: loseSecond });
    await t.user.upload("File", big());
    assertEquals(t.user.get("progressbar").attribute("value"), "524288");
    await t.user.click("Clicked 0");
    await next(t.user);
    assertEquals([t.user.getAll("progressbar"), await blobsAfter(t.kv, 0)], [[], 0]);
  }
});

Deno.test("the pieces of a page that was closed midway are swept", async () => {
  await using t = await setUp({ onPiece: loseSecond });
  await t.user.upload("File", big());
  assert(await blobsAfter(t.kv, 14 * MINUTE) > 0);
  assertEquals(await blobsAfter(t.kv, 16 * MINUTE), 0);
});

Deno.test("an upload whose pieces expired during a pause starts again by itself", async () => {
  const onPiece = async (
    count,
    request,
    answer,
  ) => (count === 3 && await blobsAfter(t.kv, 16 * MINUTE), answer(request));
  await using t = await setUp({ onPiece });
  await t.user.upload("File", big());
  await assertWhole(t.files[0]);
});

Deno.test("when onUpload throws or refuses, the user tries again without sending the file again", async () => {
  using _ = captureErrors();
  const steps = [() => JSON.parse("{"), () => refuse("Not now."), (file) => t.files.push(file)];
  await using t = await setUp({ props: { onUpload: (file) => steps.shift()(file) } });
  await assertRejects(() => t.user.upload("File", big()), Error, "failed with 500");
  await t.user.click("Try again");
  assertEquals(t.user.notices, [{ kind: "error", text: "Not now." }]);
  await t.user.click("Try again");
  await assertWhole(t.files[0]);
  assertEquals([t.pieces(), await blobsAfter(t.kv, 0)], [3, 0]);
});
