/**
 * Runs the benchmarks and prints the table of `docs/performance.md`.
 *
 *     node tools/bench.js [--node] [DENO FLAG...] [MODULE...]
 */

import { readdirSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { deno, ROOT, run } from "./run.js";

const args = process.argv.slice(2);
const flags = args.filter((arg) => arg.startsWith("-"));
const modules = args.filter((arg) => !arg.startsWith("-"));
const files = readdirSync(join(ROOT, "bench")).filter((name) =>
  name.endsWith("_bench.js")
)
  .filter((name) =>
    modules.length === 0 || modules.includes(name.split("_")[0])
  ).map((name) => `bench/${name}`);

/** Rows beside the first contender's, which is set against all the others. */
const OTHER_ROWS = {
  "for await": ["node:readline", "TextLineStream"],
  "batches()": ["reading and decoding", "split2"],
  "batches() with positions": ["batches()"],
};

console.log("| Work | Ours | Time | Against | Ratio |\n|---|---|--:|---|--:|");
for (const file of files) {
  const groups = new Map();
  for (const { group, name, results: [{ ok }] } of measure(file)) {
    if (ok) groups.set(group, { ...groups.get(group), [name]: ok.avg });
  }
  for (const [group, times] of groups) printRows(group, times);
}

function measure(file) {
  if (!flags.includes("--node")) {
    return JSON.parse(run(deno("bench", "-A", "--json", ...flags, file)))
      .benches;
  }
  const output = run([
    process.execPath,
    "--import",
    "./tests/compat/node_register.js",
    file,
  ]);
  return output.trim().split("\n").map((line) => JSON.parse(line));
}

function printRows(group, times) {
  const [, work, calls = 1] = /^(.*?)(?: \((\d+) calls\))?$/.exec(group);
  const [first, ...others] = Object.keys(times);
  for (
    const [ours, peers] of Object.entries(
      first in OTHER_ROWS ? OTHER_ROWS : { [first]: others },
    )
  ) {
    for (const peer of peers.filter((name) => name in times)) {
      console.log(
        `| ${work} | ${ours} | ${duration(times[ours] / calls)} | ${peer} | ${
          (times[ours] / times[peer]).toFixed(2)
        } |`,
      );
    }
  }
}

function duration(ns) {
  const [size, unit] = ns >= 1e6
    ? [ns / 1e6, "ms"]
    : ns >= 1e3
    ? [ns / 1e3, "µs"]
    : [ns, "ns"];
  return `${Number(size.toPrecision(2))} ${unit}`;
}
