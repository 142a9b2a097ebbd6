/** What the examples share: opening the input, and failing with one line. */

import { createReadStream } from "node:fs";
import process from "node:process";
import type { ScanInput } from "@runic/magicstring";

/** A file, or standard input for `-`, with the name to show for it. */
export function open(path: string): { input: ScanInput; source: string } {
  return path === "-"
    ? { input: process.stdin, source: "<stdin>" }
    : { input: read(path), source: path };
}

/** Runs a program. An error is printed without its stack, and sets the exit code. */
export async function run(main: () => Promise<void>): Promise<void> {
  try {
    await main();
  } catch (error) {
    fail(error);
  }
}

/** Prints a problem, in the terms of the command line, and sets the exit code. */
export function fail(problem: unknown): void {
  const message = problem instanceof Error ? problem.message : `${problem}`;
  console.error(
    message.replace(/(?<=set (?:the )?|Invalid )"(encoding|locale)"/, "--$1")
      .replace(/(?:, or|; set) "invalid" to "replace".*/, ""),
  );
  process.exitCode = 1;
}

const CAUSES: Record<string, string> = {
  ENOENT: "no such file",
  EISDIR: "it is a directory",
  EACCES: "permission denied",
};

async function* read(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* createReadStream(path);
  } catch (cause) {
    const { code = "", message } = cause as Error & { code?: string };
    throw new Error(`Cannot read ${path}: ${CAUSES[code] ?? message}`, {
      cause,
    });
  }
}
