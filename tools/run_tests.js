/**
 * Runs the tests under Deno, with coverage, and under Node, and then every
 * example in the docs. It needs npm, but not JSR.
 *
 *     node tools/run_tests.js [MODULE...]
 *
 * With modules, it runs only their tests, under both runtimes.
 */

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { programsIn } from "./doc_programs.js";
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
  start,
} from "./run.js";

const LEAST_COVERAGE = 95;
const CORES = availableParallelism();

installTools();
const { XMLParser } = await import("fast-xml-parser");

const modules = process.argv.slice(2);
const coverage = scratchFolder();
// Only inside the checkout does the package's own name resolve.
const scratch = scratchFolder(ROOT);
const shares = shareOut(filesOf("tests", "test", modules));

/** A name, and a command that writes a JUnit report to a path. */
const jobs = [
  ...shares.map((
    file,
  ) => [
    "Deno",
    (report) =>
      denoTest(
        report,
        `--coverage=${coverage}`,
        "--coverage-raw-data-only",
        file,
      ),
  ]),
  ...shares.map((file) => ["Node", (report) =>
    nodeOnSource(
      "--test-reporter=spec",
      "--test-reporter-destination=stdout",
      "--test-reporter=junit",
      `--test-reporter-destination=${report}`,
      file,
    )]
  ),
];
if (modules.length === 0) {
  jobs.push([
    "Examples in the docs",
    (report) => denoTest(report, gatherExamples()),
  ]);
}

const results = [];
const waiting = jobs.entries();
await Promise.all(Array.from({ length: CORES }, async () => {
  for (const [index, [suite, commandFor]] of waiting) {
    const report = join(scratch, `report_${index}.xml`);
    results.push(
      ...(await runJob(commandFor(report), report)).map((result) => ({
        suite,
        ...result,
      })),
    );
  }
}));

const count = (some, verdict) =>
  some.filter((result) => result.verdict === verdict).length;
for (const suite of new Set(jobs.map(([name]) => name))) {
  const own = results.filter((result) => result.suite === suite);
  console.log(
    `${suite}: passed ${count(own, "passed")}, failed ${
      count(own, "failed")
    }, skipped ${count(own, "skipped")}`,
  );
  for (const { name, verdict } of own) {
    if (verdict !== "passed") console.log(`  ${verdict}: ${name}`);
  }
}
const isCovered = modules.length > 0 || checkCoverage();
const failed = count(results, "failed") + (isCovered ? 0 : 1);
console.log(
  `${count(results, "passed")} passed, ${failed} failed, ${
    count(results, "skipped")
  } skipped`,
);
process.exitCode = failed > 0 ? 1 : 0;

function denoTest(report, ...args) {
  return deno(
    "test",
    "-A",
    "--import-map=tests/compat/import_map.json",
    `--junit-path=${report}`,
    ...args,
  );
}

/** One file for each core, as loading the library for each test file took a third of the time. */
function shareOut(files) {
  return Array.from({ length: Math.min(CORES, files.length) }, (_, share) => {
    const path = join(scratch, `share_${share}.js`);
    const own = files.filter((_, index) => index % CORES === share);
    writeFileSync(path, own.map((file) => `import "../${file}";\n`).join(""));
    return path;
  });
}

/** Gives `{ name, verdict }` for each test. */
async function runJob(command, report) {
  const { status, output } = await start(command);
  const tests = readReport(report);
  // A run that broke down, or found no test, counts as a failure.
  if (
    (status !== 0 || tests.length === 0) &&
    !tests.some(({ verdict }) => verdict === "failed")
  ) {
    tests.push({
      name: `the run itself, with exit code ${status}`,
      verdict: "failed",
    });
  }
  if (tests.some(({ verdict }) => verdict === "failed")) console.log(output);
  return tests;
}

function readReport(path) {
  if (!existsSync(path)) return [];
  const parser = new XMLParser({
    ignoreAttributes: false,
    isArray: (tag) => tag === "testsuite" || tag === "testcase",
  });
  const testsIn = (
    { testsuite = [], testcase = [] },
  ) => [...testcase, ...testsuite.flatMap(testsIn)];
  return testsIn(parser.parse(readFileSync(path, "utf8")).testsuites ?? {}).map(
    (test) => ({
      name: test["@_name"],
      verdict: "failure" in test || "error" in test
        ? "failed"
        : "skipped" in test
        ? "skipped"
        : "passed",
    }),
  );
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
  return percent >= LEAST_COVERAGE;
}

/**
 * Writes one test file that type-checks and runs every example. `deno test --doc`
 * loads the library afresh for each, which takes several times as long.
 */
function gatherExamples() {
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
    for (const { line, code } of programsIn(text)) {
      const file = `${tests.length}.ts`;
      const name = `${path}:${line}`;
      writeFileSync(join(scratch, file), code);
      tests.push(
        `Deno.test("${name}", async () => void await import("./${file}"));`,
      );
    }
  }
  writeFileSync(join(scratch, "all.ts"), tests.join("\n"));
  return join(scratch, "all.ts");
}
