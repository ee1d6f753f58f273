// The few functions of `@std/assert` that the tests use, with its signatures, over `node:assert`.

import node from "node:assert/strict";

// deno-lint-ignore no-explicit-any -- as in @std/assert
type ErrorClass<E extends Error> = abstract new (...args: any[]) => E;

export function assert(expr: unknown, msg = "Expected a truthy value."): asserts expr {
  node.ok(expr, msg);
}

export function assertEquals<T>(actual: T, expected: T, msg?: string): void {
  if (msg) node.deepEqual(actual, expected, msg);
  else node.deepEqual(actual, expected);
}

export function assertNotEquals<T>(actual: T, expected: T): void {
  node.notDeepEqual(actual, expected);
}

export function assertMatch(actual: string, expected: RegExp): void {
  node.match(actual, expected);
}

export function assertNotMatch(actual: string, expected: RegExp): void {
  node.doesNotMatch(actual, expected);
}

export function assertStringIncludes(actual: string, expected: string): void {
  assert(actual.includes(expected), `Expected actual: "${actual}" to contain: "${expected}".`);
}

export function assertLess<T>(actual: T, expected: T): void {
  assert(actual < expected, `Expect ${actual} < ${expected}`);
}

export function assertThrows<E extends Error>(fn: () => unknown, ErrorClass?: ErrorClass<E>, msgIncludes?: string): E {
  try {
    fn();
  } catch (error) {
    return checked(error, ErrorClass, msgIncludes);
  }
  node.fail("Expected function to throw.");
}

export async function assertRejects<E extends Error>(
  fn: () => PromiseLike<unknown>,
  ErrorClass?: ErrorClass<E>,
  msgIncludes?: string,
): Promise<E> {
  try {
    await fn();
  } catch (error) {
    return checked(error, ErrorClass, msgIncludes);
  }
  node.fail("Expected function to reject.");
}

function checked<E extends Error>(error: unknown, ErrorClass?: ErrorClass<E>, msgIncludes = ""): E {
  assert(!ErrorClass || error instanceof ErrorClass, `Expected an instance of ${ErrorClass?.name}, but got ${error}.`);
  assertStringIncludes((error as E).message, msgIncludes);
  return error as E;
}
