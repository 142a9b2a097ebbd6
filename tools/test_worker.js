/**
 * Runs test files, under `deno test` or Node, for `run_tests.js`. Several
 * workers get the same files, and each takes the next one that is free. So they
 * end together, however long a file takes, and each loads the library only once.
 *
 *     test_worker.js FOLDER FILE...
 *
 * A worker takes a file by making its number in the folder.
 */

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { testsIn } from "../tests/compat/bdd.js";

const [folder, ...files] = globalThis.Deno?.args ?? process.argv.slice(2);

for (const [index, file] of files.entries()) {
  test(file, async (context) => {
    if (!take(index)) return;
    const tests = await testsIn(new URL(`../${file}`, import.meta.url).href);
    if (tests.length === 0) throw new Error(`${file} has no tests`);
    for (const args of tests) await context.test(...args);
  });
}

function take(index) {
  try {
    writeFileSync(join(folder, `${index}`), "", { flag: "wx" });
    return true;
  } catch (error) {
    if (error.code === "EEXIST") return false;
    throw error;
  }
}
