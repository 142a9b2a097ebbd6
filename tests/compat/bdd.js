/** The part of `@std/testing/bdd` that the tests use, on `node:test`. */

import { test } from "node:test";

let register = test;

export function it(name, fn) {
  register(name, () => fn());
}

it.ignore = (name, fn) => register(name, { skip: true }, fn);

/** For `tools/test_worker.js`: imports a file, and gives the arguments of `test` for each of its tests. */
export async function testsIn(url) {
  const tests = [];
  register = (...args) => tests.push(args);
  await import(url);
  return tests;
}
