/** The part of `@std/testing/bdd` that the tests use, on `node:test`. */

import { test } from "node:test";

export function it(name, fn) {
  test(name, () => fn());
}

it.ignore = (name, fn) => test(name, { skip: true }, fn);
