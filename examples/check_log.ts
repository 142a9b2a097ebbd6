/**
 * Checks a request log, coloured or not, for bad values and slow requests.
 *
 *     check_log.ts [--format text | github | sarif] [--slow 1000] FILE | -
 */

import process from "node:process";
import { parseArgs } from "node:util";
import {
  diagnose,
  type Diagnostic,
  diagnosticOf,
  type LocatedString,
  match,
  parseInteger,
  scanLines,
  stripAnsi,
  toGitHubAnnotation,
  toSarif,
  trimSpace,
} from "@runic/magicstring";
import { DECODING, open, report, run } from "./cli.ts";

const REQUEST =
  /^\S+\s+(?<level>\w+)\s+\S+ \S+ status=(?<status>\S*) took=(?<took>\S*)ms$/;

await run(async () => {
  const { values: { format, slow, ...flags }, positionals } = parseArgs({
    args: process.argv.slice(2),
    options: {
      ...DECODING,
      format: { type: "string", default: "text" },
      slow: { type: "string", default: "1000" },
    },
    allowPositionals: true,
  });
  if (
    positionals.length !== 1 || !["text", "github", "sarif"].includes(format)
  ) {
    throw new Error(
      "Usage: check_log.ts [--format text | github | sarif] [--slow 1000] FILE | -",
    );
  }
  const limit = parseInteger(slow);
  const all: Diagnostic[] = [];
  const add = (problem: Diagnostic) => {
    if (problem.severity === "error") process.exitCode = 1;
    if (format === "sarif") all.push(problem);
    else if (format === "github") console.log(toGitHubAnnotation(problem));
    else report(problem, "stdout");
  };
  const [input, options] = open(positionals[0]!, flags);
  const onError = (error: Error) => add(diagnosticOf(error)!);
  for await (
    const line of scanLines(input, { ...options, positions: true, onError })
  ) {
    const problem = check(trimSpace(stripAnsi(line)), limit);
    if (problem) add(problem);
  }
  if (format === "sarif") {
    console.log(JSON.stringify(toSarif(all, { tool: "check_log" })));
  }
});

function check(line: LocatedString, limit: number): Diagnostic | undefined {
  if (line.length === 0) return undefined;
  const { level, status, took } = match(line, REQUEST)?.groups ?? {};
  if (!level || !status || !took) {
    return diagnose(line, "This is not a request", { code: "form" });
  }
  try {
    const [code, time] = [parseInteger(status), parseInteger(took)];
    if (code >= 500 && !match(level, /^error$/i)) {
      return diagnose(level, "A failure is not logged as an error", {
        code: "level",
        related: [[status, "it failed"]],
      });
    }
    if (time > limit) {
      return diagnose(took, `This took over ${limit} ms`, {
        severity: "warning",
        code: "slow",
      });
    }
  } catch (error) {
    const problem = diagnosticOf(error);
    if (!problem) throw error;
    return problem;
  }
}
