/** What the examples share: opening the input, and printing safely. */

import { createReadStream } from "node:fs";
import process from "node:process";
import { parseArgs } from "node:util";
import {
  type AnyString,
  type Diagnostic,
  formatDiagnostic,
  locate,
  type LocatedString,
  type ScanInput,
  scanLines,
  type ScanOptions,
} from "@runic/magicstring";

/** A file, or standard input for `-`, with the name to show for it. */
export function open(path: string): { input: ScanInput; source: string } {
  return path === "-"
    ? { input: process.stdin, source: "<stdin>" }
    : { input: (start) => read(path, start), source: path };
}

/** All of a file, decoded as a scanner decodes it. */
export async function readText(
  path: string,
  encoding?: string,
): Promise<LocatedString> {
  const { input, source } = open(path);
  return await textOf(input, { source, encoding });
}

export async function textOf(
  input: ScanInput,
  options: ScanOptions<false>,
): Promise<LocatedString> {
  const { source } = options;
  let text = "";
  for await (
    const lines of scanLines(input, { ...options, keepEnds: true })
      .batches()
  ) text += lines.join("");
  return locate(text, { source });
}

/** Whether to colour a stream: not a pipe, and not under `NO_COLOR`. */
export function hasColor(stream: { isTTY?: boolean }): boolean {
  // Deno has the answer ready, where reading the variable would need a permission.
  const { Deno } = globalThis as { Deno?: { noColor: boolean } };
  return !!stream.isTTY && !(Deno ? Deno.noColor : process.env.NO_COLOR);
}

/** A text with JSON's escapes for the characters that a terminal would obey. */
export function printable(text: AnyString): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Prints a diagnostic on standard error. An error sets the exit code. */
export function report(diagnostic: Diagnostic): void {
  console.error(
    formatDiagnostic(diagnostic, { color: hasColor(process.stderr) }),
  );
  if (diagnostic.severity === "error") process.exitCode = 1;
}

/** The arguments of a program whose only option is `--encoding`. */
export function readArgs(): { encoding?: string; positionals: string[] } {
  const { values: { encoding }, positionals } = parseArgs({
    args: process.argv.slice(2),
    options: { encoding: { type: "string" } },
    allowPositionals: true,
  });
  return { encoding, positionals };
}

/** Runs a program. An error is printed without its stack, and sets the exit code. */
export async function run(main: () => Promise<void>): Promise<void> {
  try {
    await main();
  } catch (error) {
    fail(printable(error instanceof Error ? error.message : `${error}`));
  }
}

/** Prints a problem, in the terms of the command line, and sets the exit code. */
export function fail(message: string): void {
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

async function* read(path: string, start: number): AsyncGenerator<Uint8Array> {
  try {
    yield* createReadStream(path, start > 0 ? { start } : {});
  } catch (cause) {
    const { code = "", message } = cause as Error & { code?: string };
    throw new Error(`Cannot read ${path}: ${CAUSES[code] ?? message}`, {
      cause,
    });
  }
}
