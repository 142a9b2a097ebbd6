/** The part of `@std/assert` that the tests and examples use, on `node:assert`. */

import node from "node:assert/strict";

// deno-lint-ignore no-explicit-any
type ErrorClass<E> = abstract new (...args: any[]) => E;

export function assert(value: unknown, message?: string): asserts value {
  node.ok(value, message);
}

export function assertEquals<T>(
  actual: T,
  expected: T,
  message?: string,
): void {
  node.deepEqual(actual, expected, message);
}

export function assertStrictEquals<T>(actual: unknown, expected: T): void {
  node.equal(actual, expected);
}

export function assertMatch(actual: string, expected: RegExp): void {
  node.match(actual, expected);
}

export function assertThrows<E extends Error>(
  fn: () => unknown,
  kind?: ErrorClass<E>,
  includes = "",
): E {
  let error: unknown;
  node.throws(fn, (thrown) => (error = thrown, true));
  return checkError(error, kind, includes);
}

export async function assertRejects<E extends Error>(
  fn: () => PromiseLike<unknown>,
  kind?: ErrorClass<E>,
  includes = "",
): Promise<E> {
  let error: unknown;
  // As in `@std/assert`, a throw before the promise exists is a failure.
  await node.rejects(Promise.resolve(fn()), (thrown) => (error = thrown, true));
  return checkError(error, kind, includes);
}

function checkError<E extends Error>(
  error: unknown,
  kind: ErrorClass<E> | undefined,
  includes: string,
): E {
  if (kind === undefined) return error as E;
  node.ok(error instanceof kind, `Expected a ${kind.name}, got ${error}`);
  node.ok(
    error.message.includes(includes),
    `Expected "${includes}" in "${error.message}"`,
  );
  return error;
}
