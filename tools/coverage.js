/** Sums up the coverage that `deno test` recorded. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deno, libraryFiles, ROOT, start } from "./run.js";

/** Gives the `percent` of the library's lines that ran, and how many `files` it has. */
export async function lineCoverage(folder) {
  const report = join(folder, "lcov.info");
  const { status, output } = await start(
    deno("coverage", folder, "--lcov", `--output=${report}`),
  );
  if (status !== 0) throw new Error(output);
  const library = new Set(libraryFiles().map((path) => join(ROOT, path)));
  const records = readFileSync(report, "utf8").split("end_of_record").filter(
    (record) => library.has(/^SF:(.*)/m.exec(record)?.[1]),
  );
  const sum = (pattern) =>
    records.reduce(
      (total, record) => total + Number(pattern.exec(record)[1]),
      0,
    );
  return {
    percent: 100 * sum(/^LH:(\d+)/m) / sum(/^LF:(\d+)/m),
    files: records.length,
  };
}
