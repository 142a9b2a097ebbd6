/**
 * Runs the benchmarks and prints the ratios for `docs/performance.md`.
 *
 *     node tools/print_ratios.js [--node] [DENO FLAG...] [MODULE...]
 *
 * `RUNS=1` gives a quick look.
 */

import process from "node:process";
import { deno, filesOf, installTools, nodeOnSource, run } from "./run.js";

const args = process.argv.slice(2);
const flags = args.filter((arg) => arg.startsWith("-"));
const modules = args.filter((arg) => !arg.startsWith("-"));
const files = filesOf("bench", "bench", modules);

/** Each ratio comes from one run. The table has their median, and their range. */
const RUNS = Number(process.env.RUNS ?? 5);

/** In any other group, the first contender is set against all the others. */
const SCANNER_ROWS = {
  "for await": ["node:readline", "TextLineStream"],
  "a checkpoint for each line": ["for await"],
  readable: ["LineStream"],
  LineStream: ["TextLineStream"],
  "batches()": ["reading and decoding", "a bare split of each chunk", "split2"],
  "batches() with positions": ["batches()"],
};

installTools();
console.log(
  "| Work | Ours | Time | Against | Ratio | Range |\n|---|---|--:|---|--:|--:|",
);
for (const file of files) {
  const runs = Array.from({ length: RUNS }, () => rowsOf(measure(file)));
  runs[0].forEach(({ work, ours, peer }, index) => {
    const sorted = (key) =>
      runs.map((rows) => rows[index][key]).sort((a, b) => a - b);
    const ratios = sorted("ratio").map((ratio) =>
      ratio.toFixed(ratio < 10 ? 2 : 0)
    );
    const time = duration(sorted("time")[RUNS >> 1]);
    console.log(
      `| ${work} | ${ours} | ${time} | ${peer} | ${ratios[RUNS >> 1]} | ${
        ratios[0]
      }–${ratios.at(-1)} |`,
    );
  });
}

function measure(file) {
  if (!flags.includes("--node")) {
    return JSON.parse(run(deno("bench", "-A", "--json", ...flags, file)))
      .benches;
  }
  const output = run(nodeOnSource(file));
  return output.trim().split("\n").map((line) => JSON.parse(line));
}

function rowsOf(benches) {
  const groups = new Map();
  for (const { group, name, results: [{ ok }] } of benches) {
    if (ok) groups.set(group, { ...groups.get(group), [name]: ok.avg });
  }
  return [...groups].flatMap(([group, times]) => {
    const [, work, calls = 1] = /^(.*?)(?: \((\d+) calls\))?$/.exec(group);
    const [first, ...others] = Object.keys(times);
    return Object.entries(
      first in SCANNER_ROWS ? SCANNER_ROWS : { [first]: others },
    ).flatMap(([ours, peers]) =>
      peers.filter((peer) => peer in times).map((peer) => ({
        work,
        ours,
        peer,
        time: times[ours] / calls,
        ratio: times[ours] / times[peer],
      }))
    );
  });
}

function duration(ns) {
  const [size, unit] = ns >= 1e6
    ? [ns / 1e6, "ms"]
    : ns >= 1e3
    ? [ns / 1e3, "µs"]
    : [ns, "ns"];
  return `${Number(size.toPrecision(2))} ${unit}`;
}
