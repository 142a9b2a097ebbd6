/**
 * Counts the records of a JSON Lines file by their `type`. It reports and skips
 * bad lines, and keeps its place in STATE: run it again after it was killed, or
 * after the file has grown, and it goes on from there.
 *
 *     tally_jsonl.ts FILE STATE
 */

import {
  existsSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from "node:fs";
import process from "node:process";
import {
  Counter,
  diagnosticOf,
  parseJson,
  type ScanCheckpoint,
  scanLines,
  trimSpace,
} from "@runic/magicstring";
import { open, printable, report, run } from "./cli.ts";

const SAVE_EVERY = 50_000;

await run(async () => {
  const [path, statePath, extra] = process.argv.slice(2);
  if (!path || !statePath || extra) {
    throw new Error("Usage: tally_jsonl.ts FILE STATE");
  }
  const saved: { place?: ScanCheckpoint; counts?: [string, number][] } =
    existsSync(statePath) ? JSON.parse(readFileSync(statePath, "utf8")) : {};
  const counts = new Counter<string>();
  for (const [type, count] of saved.counts ?? []) counts.set(type, count);

  const skip = (error: unknown) => {
    const problem = diagnosticOf(error);
    if (!problem) throw error;
    report({ ...problem, severity: "warning" });
  };
  const [input, options] = open(path);
  const lines = scanLines(input, {
    ...options,
    positions: true,
    // A last line without a break may be half written, so it is left for the next run.
    growing: true,
    maxTokenSize: 1_000_000,
    resume: saved.place,
    onError: skip,
  });
  // The counts and their place are saved together, and never half written.
  const save = () => {
    writeFileSync(
      `${statePath}.new`,
      JSON.stringify({ place: lines.checkpoint(), counts: [...counts] }),
    );
    renameSync(`${statePath}.new`, statePath);
    console.error(`Read ${lines.bytesRead} of ${statSync(path).size} bytes`);
  };
  let done = 0;
  for await (const line of lines) {
    try {
      if (trimSpace(line).length > 0) {
        const record = parseJson(line).value as { type?: unknown } | null;
        counts.add(JSON.stringify(record?.type ?? null));
      }
    } catch (error) {
      skip(error);
    }
    if (++done % SAVE_EVERY === 0) save();
  }
  save();
  for (const [type, count] of counts.mostCommon()) {
    console.log(`${count} ${printable(type)}`);
  }
});
