import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import {
  covers,
  formatPath,
  matches,
  parsePath,
  parsePattern,
  reachesInto,
  tryParsePattern,
} from "../../../lib/features/forms/path.ts";

Deno.test("a path is written with dots and indexes, and odd names are quoted", () => {
  assertEquals(parsePath("author.addresses[0].street"), ["author", "addresses", 0, "street"]);
  assertEquals(formatPath(["a.b", "c/d", "名字", "", "0", 0]), '["a.b"]["c/d"].名字[""]["0"][0]');
  assertEquals(parsePath("c/d.first name"), ["c/d", "first name"]);
  assertEquals(parsePath(""), []);
});

Deno.test("any path reads back as it was written", async () => {
  const steps = fc.array(fc.oneof(fc.nat(), fc.string(), fc.string({ unit: "binary" })));
  await fc.assert(fc.property(steps, (path) => assertEquals(parsePath(formatPath(path)), path)), {
    seed: 1,
    numRuns: 500,
  });
});

Deno.test("garbage is either a path or refused with advice", async () => {
  const garbage = fc.string({ unit: fc.constantFrom(...'.[]"\\*01a \n'), maxLength: 10 });
  const property = fc.property(garbage, (text) => {
    const pattern = tryParsePattern(text);
    if (pattern) assertEquals(parsePattern(formatPath(pattern)), pattern);
    else assertThrows(() => parsePattern(text), SyntaxError, "Write it like");
  });
  await fc.assert(property, { seed: 1, numRuns: 2000 });
  for (const text of [".a", "a.", "a..b", "a[", "a[]", "a[-1]", "a[0]b", 'a["\\x"]', `a[${"9".repeat(16)}]`]) {
    assertThrows(() => parsePath(text), SyntaxError, JSON.stringify(text));
  }
  assertThrows(() => parsePath("a[*]"), SyntaxError, "one field");
});

Deno.test("a pattern names paths, what is inside them, and what is around them", () => {
  const pattern = parsePattern("lines[*].price");
  assert(matches(pattern, ["lines", 3, "price"]) && matches(pattern, ["lines", "tea", "price"]));
  assert(!matches(pattern, ["lines", 3]) && !matches(pattern, ["lines", 3, "name"]));
  assert(covers(pattern, ["lines", 3, "price", "net"]) && !covers(pattern, ["lines", 3]));
  assert(reachesInto(pattern, ["lines", 3]) && !reachesInto(pattern, ["lines", 3, "price"]));
});
