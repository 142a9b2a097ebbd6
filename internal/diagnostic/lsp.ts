/** The Language Server Protocol's diagnostic. */

import type { Span } from "../core/types.ts";
import type { Diagnostic } from "../report/diagnostic.ts";

/**
 * A diagnostic of the Language Server Protocol. It counts from 0, in UTF-16.
 *
 * @example Usage
 * ```ts
 * import { diagnose, locate, type LspDiagnostic, toLspDiagnostic } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const problem: LspDiagnostic = toLspDiagnostic(diagnose(locate("ab"), "Unknown"));
 * assertEquals(problem.range.end, { line: 0, character: 2 });
 * ```
 */
export interface LspDiagnostic {
  /** Where it is. Without a span, this is the empty range at the start. */
  range: Record<"start" | "end", { line: number; character: number }>;
  /** From 1 for an error to 4 for a hint. */
  severity: 1 | 2 | 3 | 4;
  /** What is wrong. */
  message: string;
  /** A name for the kind of problem. */
  code?: string;
  /** The related places, if there are any. */
  relatedInformation?: {
    location: { uri: string; range: LspDiagnostic["range"] };
    message: string;
  }[];
}

const LEVELS = { error: 1, warning: 2, info: 3, hint: 4 } as const;

export function lspOf(
  { severity, message, code, span, related }: Diagnostic,
  uri: (source: string) => string,
): LspDiagnostic {
  const result: LspDiagnostic = {
    range: lspRangeOf(span),
    severity: LEVELS[severity],
    message,
  };
  if (code !== undefined) result.code = code;
  for (const { message, span } of related) {
    const name = span && uri(span.start.source ?? "");
    // The protocol has no related information without a document.
    if (!name) result.message += `\n${message}`;
    else {(result.relatedInformation ??= []).push({
        location: { uri: name, range: lspRangeOf(span) },
        message,
      });}
  }
  return result;
}

export function lspRangeOf(span: Span | undefined): LspDiagnostic["range"] {
  const fromZero = ({ line, column } = { line: 1, column: 1 }) => ({
    line: line - 1,
    character: column - 1,
  });
  return { start: fromZero(span?.start), end: fromZero(span?.end) };
}
