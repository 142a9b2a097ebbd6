/** What the examples share: opening the input, and printing safely. */

import { createReadStream } from "node:fs";
import process from "node:process";
import {
  type Diagnostic,
  diagnosticOf,
  formatDiagnostic,
} from "@runic/magicstring/diagnostic";
import type { AnyString } from "@runic/magicstring/magic";
import type { ScanInput, ScanOptions } from "@runic/magicstring/scanner";

/** For `parseArgs`: `--encoding` and `--invalid`, which a scanner's errors name as the remedy. */
export const DECODING = {
  encoding: { type: "string" },
  invalid: { type: "string" },
} as const;

/** A file, or standard input for `-`, and the options to read it with. */
export function open(
  path: string,
  { encoding, invalid }: { encoding?: string; invalid?: string } = {},
): [
  ScanInput<undefined>,
  Pick<ScanOptions, "source" | "encoding" | "invalid">,
] {
  const options = { encoding, invalid: invalid as ScanOptions["invalid"] };
  return path === "-"
    ? [process.stdin, { ...options, source: "<stdin>" }]
    : [(start) => createReadStream(path, start > 0 ? { start } : {}), {
      ...options,
      source: path,
    }];
}

/** A text with JSON's escapes for what a terminal or a CI runner would obey. */
export function printable(text: AnyString): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]|(?<=##(?:vso)?)\[/giu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Prints a diagnostic, in colour on a terminal. An error sets the exit code. */
export function report(
  diagnostic: Diagnostic,
  stream: "stdout" | "stderr" = "stderr",
): void {
  // Deno has the answer ready, where reading the variable would need a permission.
  const { Deno } = globalThis as { Deno?: { noColor: boolean } };
  const color = !!process[stream].isTTY &&
    !(Deno ? Deno.noColor : process.env.NO_COLOR);
  console[stream === "stdout" ? "log" : "error"](
    formatDiagnostic(diagnostic, { color }),
  );
  if (diagnostic.severity === "error") process.exitCode = 1;
}

/** Runs a program. An error is printed without its stack, and sets the exit code. */
export async function run(main: () => Promise<void>): Promise<void> {
  try {
    await main();
  } catch (error) {
    const problem = diagnosticOf(error);
    if (problem?.span) report(problem);
    else {console.error(
        printable(error instanceof Error ? error.message : `${error}`),
      );}
    process.exitCode = 1;
  }
}
