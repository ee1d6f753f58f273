import { assertEquals } from "@std/assert";
import type { ReadOptions } from "@atoll/core/grid";
import { assertRefused, lines, preview, read } from "./files.ts";

/** The type and the cells of a column of these texts. */
async function column(texts: string[], options?: ReadOptions) {
  const { columns, rows } = await read(`a\n${texts.join("\n")}`, { separator: "\t", ...options });
  return [columns[0].type, ...rows.flat()];
}

Deno.test("numbers, booleans and dates are known however they are spelled", async () => {
  assertEquals(await column(["1,234,567.5", "+3", ".5", "1.5E-3", "−2"]), ["number", 1234567.5, 3, 0.5, 0.0015, -2]);
  assertEquals(await column(["1\u202F234,5", "1'000", "1.000"]), ["number", 1234.5, 1000, 1000]);
  assertEquals(await column(["0.10000000000000001", "0.30000000000000004"]), ["number", 0.1, 0.1 + 0.2]);
  assertEquals(await column(["(3.50)", "1,200.25-", "１２．５"]), ["number", -3.5, -1200.25, 12.5]);
  assertEquals(await column(["TRUE", "false"]), ["boolean", true, false]);
  assertEquals(
    await column(["2024/2/29", "2026-01-31 9:30", "1/13/2026 12:05:09 AM"]),
    ["date", "2024-02-29", "2026-01-31T09:30:00", "2026-01-13T00:05:09"],
  );
});

Deno.test("a value that a number or a date would change keeps its column text", async () => {
  const numbers = ["00123", "1234567890123456789", "4111111111111111", "+4930123456", "12E3", "1e+999", "5%", "$5"];
  for (const text of [...numbers, "0.12345678901234567891", "1,23,4", "0x10", "(3)", "NaN", "N/A"]) {
    assertEquals(await column(["1", text]), ["text", "1", text]);
  }
  for (const text of ["2026-02-29", "2026-01-31T09:30:00+02:00", "2026-01-31T09:30:00.5", "31/01/26", "1.2.3"]) {
    assertEquals(await column(["2026-01-01", text]), ["text", "2026-01-01", text]);
  }
});

Deno.test("the last of many rows decides a type as much as the first", async () => {
  const { columns, rows } = await read(`a,b\n${"1.50,01/02/2026\n".repeat(20_000)}n/a,01/13/2026`);
  assertEquals([columns.map(({ type }) => type), rows[0]], [["text", "date"], ["1.50", "2026-01-02"]]);
});

Deno.test("a user is asked whether the day or the month comes first", async () => {
  const file = "When\n01/01/2026\n01/02/2026";
  const { questions, options } = await preview(file);
  assertEquals(questions, [{ option: "dateOrder", column: "When", example: "01/02/2026" }]);
  await assertRefused(read(file, options), "question", '"01/02/2026" in "When" can be read in two ways');
  assertEquals((await read(file, { ...options, dateOrder: "day" })).rows[1], ["2026-02-01"]);
  assertEquals((await read(file, { ...options, dateOrder: "month" })).rows[1], ["2026-01-02"]);
});

Deno.test("a user is asked what the mark in 1.234 means, unless commas separate the cells", async () => {
  assertEquals((await preview("a;b\n1.234;x")).questions, [{ option: "decimal", column: "a", example: "1.234" }]);
  assertEquals((await read("a;b\n1.234;x", { decimal: "," })).rows, [[1234, "x"]]);
  assertEquals((await read("a,b\n1.234,x")).rows, [[1.234, "x"]]);
  await assertRefused(read('a,b\n"1,234",x'), "question", "Choose the decimal mark");
});

Deno.test("other columns answer a question when they agree", async () => {
  assertEquals((await read("a;b;c;d\n1.234;1,5;1/2/2026;13/2/2026")).rows, [[1234, 1.5, "2026-02-01", "2026-02-13"]]);
  await assertRefused(read("a,b,c\n1/2/2026,13/2/2026,2/13/2026"), "question", '"1/2/2026"');
});

Deno.test("a type that the user chose takes what inference would leave as text", async () => {
  assertEquals(
    await column(["007", "$1,200.50", "(3.5)", "12.5%", "4 €", "#N/A"], { types: ["number"] }),
    ["number", 7, 1200.5, -3.5, 0.125, 4, null],
  );
  assertEquals(await column(["Yes", "n", "1"], { types: ["boolean"] }), ["boolean", true, false, true]);
  assertEquals(await column(["31/01/26", "1/2/85"], { types: ["date"] }), ["date", "2026-01-31", "1985-02-01"]);
  assertEquals(await column(["1.50", "TRUE"], { types: ["text"] }), ["text", "1.50", "TRUE"]);
});

Deno.test("a column read as a choice offers its texts", async () => {
  assertEquals((await read("a,b\nred,1\n,2\nblue,3\nred,4", { types: ["choice"] })).columns[0].choices, [
    "red",
    "blue",
  ]);
  const many = Array.from({ length: 1002 }, (_, i) => i).join("\n");
  await assertRefused(read(many, { types: ["choice"] }), "limit", '"0" has more than 1,000 different texts');
});

Deno.test("a cell that does not fit the chosen type is named", async () => {
  const message = '"soon" in row 4 of "Price" is not a number';
  await assertRefused(read("Price\n1.5\n\nsoon", { types: ["number"] }), "type", message);
  await assertRefused(read("Id\n1234567890123456789", { types: ["number"] }), "type", "is not a number");
});

Deno.test("text that another program wrapped as a formula is unwrapped", async () => {
  assertEquals(await lines('a,b\n="123",=1+1'), [["a", "b"], ["123", "=1+1"]]);
});
