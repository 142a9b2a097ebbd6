/** The Language Server Protocol's diagnostic. */

import { POSITIONS_IN_CRLF } from "../core/line_breaks.ts";
import type { Position, Span } from "../core/types.ts";
import type { Diagnostic, Excerpt } from "../report/diagnostic.ts";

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
  { severity, message, code, span, related, excerpts = [] }: Diagnostic,
  uri: (source: string) => string,
): LspDiagnostic {
  const [own, ...others] = excerpts as Excerpt[];
  const result: LspDiagnostic = {
    range: lspRangeOf(span, own),
    severity: LEVELS[severity],
    message,
  };
  if (code !== undefined) result.code = code;
  for (const [index, { message, span }] of related.entries()) {
    const name = span && uri(span.start.source ?? "");
    // The protocol has no related information without a document.
    if (!name) result.message += `\n${message}`;
    else {(result.relatedInformation ??= []).push({
        location: { uri: name, range: lspRangeOf(span, others[index]) },
        message,
      });}
  }
  return result;
}

/** The protocol has no place between a CR and its LF, so that becomes the end of the line. */
export function lspRangeOf(
  span: Span | undefined,
  excerpt?: Excerpt,
): LspDiagnostic["range"] {
  const fromZero = (
    position: Position = { line: 1, column: 1, offset: 0 },
  ) => ({
    line: position.line - 1,
    character: position.column - (isInCrlf(position, excerpt) ? 2 : 1),
  });
  return { start: fromZero(span?.start), end: fromZero(span?.end) };
}

/** For a stored position, only the lines of its excerpt can tell. */
function isInCrlf(position: Position, excerpt: Excerpt | undefined): boolean {
  if (POSITIONS_IN_CRLF.has(position)) return true;
  // The caller may have changed the span.
  const isOwn = excerpt?.span.start.offset === position.offset ||
    excerpt?.span.end.offset === position.offset;
  const line = excerpt?.lines.find(({ line }) => line === position.line);
  return isOwn && line !== undefined && !line.cutAfter &&
    position.column === line.column + line.text.length + 1;
}
