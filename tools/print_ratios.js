/**
 * Runs benchmarks under Deno and Node, and prints their ratios as tables.
 *
 *     node tools/print_ratios.js [--write]
 *     node tools/print_ratios.js [DENO FLAG...] MODULE...
 *
 * The first measures the tables of the docs, and with `--write` puts them there.
 * The second measures every benchmark of some modules. `RUNS=1` gives a quick look.
 */

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { TABLES } from "../bench/tables.js";
import { markdownTable, ratioCell, replaceTable, timeCell } from "./tables.js";
import { deno, filesOf, installTools, nodeOnSource, ROOT, run } from "./run.js";

/** Each ratio comes from one process. A cell has their median, and their range. */
const RUNS = Number(process.env.RUNS ?? 5);

/** In any other group, the first contender is set against all the others. */
const SCANNER_PEERS = {
  "for await": ["node:readline", "TextLineStream"],
  "a checkpoint for each line": ["for await"],
  readable: ["LineStream"],
  LineStream: ["TextLineStream"],
  "batches()": ["reading and decoding", "a bare split of each chunk", "split2"],
  "batches() with positions": ["batches()"],
};

const args = process.argv.slice(2);
const denoFlags = args.filter((arg) => /^-(?!-write$)/.test(arg));
const modules = args.filter((arg) => !arg.startsWith("-"));

installTools();
const denoVersion = run(deno("eval", "console.log(Deno.version.deno)")).trim();
const RUNTIMES = {
  [`Deno ${denoVersion}`]: (file) => deno("run", "-A", ...denoFlags, file),
  [`Node ${process.versions.node}`]: nodeOnSource,
};

if (modules.length > 0) printModules();
else printTables(args.includes("--write"));

function printTables(writes) {
  const pairs = TABLES.flatMap(({ rows }) => rows.map(([, , pair]) => pair));
  const files = [...new Set(pairs.map(({ file }) => file))];
  const results = measure(files, (file) => {
    const only = {};
    for (const pair of pairs.filter((pair) => pair.file === file)) {
      (only[pair.group] ??= []).push(pair.ours, pair.peer);
    }
    return only;
  });
  for (const { page, heading, isBrief, rows } of TABLES) {
    const table = markdownTable(
      ["Work", "Against"],
      Object.keys(RUNTIMES),
      rows.map(([work, against, pair]) => [
        work,
        against,
        ...results.map((runs) => ratioCell(ratiosOf(runs, pair), isBrief)),
      ]),
    );
    console.log(`${page}, under "${heading}":\n\n${table}`);
    if (!writes) continue;
    const path = join(ROOT, page);
    writeFileSync(
      path,
      replaceTable(readFileSync(path, "utf8"), heading, table),
    );
  }
}

function printModules() {
  const results = measure(filesOf("bench", "bench", modules));
  const rows = results[0][0].flatMap(({ file, group, times }) => {
    const [first, ...others] = times.keys();
    return Object.entries(
      first in SCANNER_PEERS ? SCANNER_PEERS : { [first]: others },
    ).flatMap(([ours, peers]) =>
      peers.filter((peer) => times.has(peer)).map((peer) => [
        group,
        ours,
        peer,
        ...results.flatMap((runs) => [
          timeCell(timesOf(runs, { file, group }, ours)),
          ratioCell(ratiosOf(runs, { file, group, ours, peer })),
        ]),
      ])
    );
  });
  const figures = Object.keys(RUNTIMES).flatMap((name) => [name, "Ratio"]);
  console.log(markdownTable(["Work", "Ours", "Against"], figures, rows));
}

/**
 * Gives, for each runtime and each run, a list of `{ file, group, times }`.
 * `onlyOf` gives the groups and contenders to run of a file, all of which it must have.
 */
function measure(files, onlyOf) {
  return Object.entries(RUNTIMES).map(([runtime, commandFor]) =>
    Array.from({ length: RUNS }, (_, index) => {
      console.error(`${runtime}, run ${index + 1} of ${RUNS}`);
      return files.flatMap((file) =>
        measureFile(file, commandFor(file), onlyOf?.(file))
      );
    })
  );
}

function measureFile(file, command, only) {
  const flags = only ? ["--only", JSON.stringify(only)] : [];
  const groups = run([...command, "--times", ...flags]).split("\n")
    .filter(Boolean).map((line) => JSON.parse(line))
    .map(({ group, times }) => ({ file, group, times: new Map(times) }));
  for (const [name, contenders] of Object.entries(only ?? {})) {
    const times = groups.find(({ group }) => group === name)?.times;
    const missing = contenders.find((contender) => !times?.has(contender));
    if (missing) throw new Error(`${file} has no "${missing}" in "${name}"`);
  }
  return groups;
}

/** A contender's time in each run, or `undefined` where it did not run. */
function timesOf(runs, { file, group }, contender) {
  return runs.map((groups) =>
    groups.find((each) => each.file === file && each.group === group)
      ?.times.get(contender)
  );
}

function ratiosOf(runs, pair) {
  const peerTimes = timesOf(runs, pair, pair.peer);
  return timesOf(runs, pair, pair.ours).map((time, at) => time / peerTimes[at]);
}
