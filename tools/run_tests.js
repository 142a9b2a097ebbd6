/**
 * Runs the tests under Deno, with coverage, and under Node, and then every
 * example in the docs. It needs npm, but not JSR.
 *
 *     node tools/run_tests.js [MODULE...]
 *
 * With modules, it runs only their tests, under both runtimes.
 */

import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import process from "node:process";
import {
  deno,
  filesOf,
  installTools,
  libraryFiles,
  listFiles,
  nodeOnSource,
  ROOT,
  run,
  scratchFolder,
  tryRun,
} from "./run.js";

const LEAST_COVERAGE = 95;
const DENO_TEST = [
  "test",
  "-A",
  "--parallel",
  "--import-map=tests/compat/import_map.json",
];
const DENO_COUNTS = /(\d+) passed.*\| (\d+) failed(?:.*\| (\d+) ignored)?/;
const NODE_COUNTS = /pass (\d+)\n. fail (\d+)\n.*\n. skipped (\d+)/;

const totals = [0, 0, 0];

installTools();

const modules = process.argv.slice(2);
const files = filesOf("tests", "test", modules);
const coverage = scratchFolder();
suite(
  "Deno",
  deno(
    ...DENO_TEST,
    `--coverage=${coverage}`,
    "--coverage-raw-data-only",
    ...files,
  ),
  DENO_COUNTS,
);
suite(
  "Node",
  nodeOnSource(
    "--test",
    "--test-reporter=spec",
    // Node leaves one core idle by default, which is half of a small machine.
    `--test-concurrency=${availableParallelism()}`,
    ...files,
  ),
  NODE_COUNTS,
);
if (modules.length === 0) {
  checkCoverage();
  suite(
    "Examples in the docs",
    deno(...DENO_TEST, gatherExamples()),
    DENO_COUNTS,
  );
}

const [passed, failed, skipped] = totals;
if (skipped > 0) console.log(`Skipped in all: ${skipped}`);
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;

function suite(name, command, pattern) {
  const { status, output } = tryRun(command);
  const counts = [1, 2, 3].map((group) =>
    Number(pattern.exec(output)?.[group] ?? 0)
  );
  // A run that broke down, or found no test, counts as a failure.
  if (status !== 0 || counts[0] === 0) counts[1] ||= 1;
  if (counts[1] > 0) console.log(output);
  console.log(
    `${name}: passed ${counts[0]}, failed ${counts[1]}, skipped ${counts[2]}`,
  );
  for (const line of new Set(output.match(/\S.*\(needs [^)]+\)/g))) {
    console.log(`  skipped: ${line.replace(/^\W+/, "")}`);
  }
  counts.forEach((count, index) => totals[index] += count);
}

function checkCoverage() {
  const report = join(coverage, "lcov.info");
  run(deno("coverage", coverage, "--lcov", `--output=${report}`));
  const library = new Set(libraryFiles().map((path) => join(ROOT, path)));
  const isLibrary = (record) => library.has(/^SF:(.*)/m.exec(record)?.[1]);
  const records = readFileSync(report, "utf8").split("end_of_record").filter(
    isLibrary,
  );
  const sum = (pattern) =>
    records.reduce(
      (total, record) => total + Number(pattern.exec(record)[1]),
      0,
    );
  const percent = 100 * sum(/^LH:(\d+)/m) / sum(/^LF:(\d+)/m);
  console.log(
    `Line coverage: ${
      percent.toFixed(1)
    }% of ${records.length} files, where ${LEAST_COVERAGE}% is the least`,
  );
  if (!(percent >= LEAST_COVERAGE)) totals[1]++;
}

/**
 * Writes one test file that type-checks and runs every example. `deno test --doc`
 * loads the library afresh for each, which takes several times as long.
 */
function gatherExamples() {
  // Only inside the checkout does the package's own name resolve.
  const folder = scratchFolder(ROOT);
  const tests = [];
  for (
    const path of [
      ...libraryFiles(),
      "README.md",
      ...listFiles("docs", /\.md$/),
    ]
  ) {
    const text = readFileSync(join(ROOT, path), "utf8").replace(
      /^ *\* ?/gm,
      "",
    );
    for (const { 1: code, index } of text.matchAll(/^```ts\n([^]*?)^```/gm)) {
      const file = `${tests.length}.ts`;
      const name = `${path}:${text.slice(0, index).split("\n").length}`;
      writeFileSync(join(folder, file), code);
      tests.push(
        `Deno.test("${name}", async () => void await import("./${file}"));`,
      );
    }
  }
  writeFileSync(join(folder, "all.ts"), tests.join("\n"));
  return join(folder, "all.ts");
}
