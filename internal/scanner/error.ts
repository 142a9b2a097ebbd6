/** The error for a fault in a scanner's input. */

import type { Position, Span } from "../core/types.ts";
import { type Diagnostic, REPORT_VERSION } from "../report/diagnostic.ts";
import { excerptOf } from "../report/excerpt.ts";
import { placeAt, withDiagnostic } from "../report/parse_error.ts";
import type { SourceRange } from "../track/source_range.ts";
import { unpin } from "../unicode/utf16.ts";

/**
 * What is wrong with a scanner's input.
 *
 * - `"invalid-bytes"`: bytes that are not valid in the encoding.
 * - `"unmarked-utf-16"`: what looks like UTF-16 without a byte order mark.
 * - `"unsupported-encoding"`: UTF-32.
 * - `"token-too-long"`: a token past `maxTokenSize`.
 * - `"incomplete-token"`: text that a split function left over at the end.
 * - `"malformed-row"`: in a table, a quote that never closes, or text after one that does.
 * - `"stale-checkpoint"`: an input that is not the one that `resume` is from.
 *
 * @example Usage
 * ```ts
 * import { ScanError, type ScanErrorCode, scanLines } from "@runic/magicstring/scanner";
 * import { assertEquals, assertRejects } from "@std/assert";
 *
 * const code: ScanErrorCode = "token-too-long";
 * const scanner = scanLines("abc", { maxTokenSize: 2 });
 * assertEquals((await assertRejects(() => scanner.scan(), ScanError)).code, code);
 * ```
 */
export type ScanErrorCode =
  | "invalid-bytes"
  | "unmarked-utf-16"
  | "unsupported-encoding"
  | "token-too-long"
  | "incomplete-token"
  | "malformed-row"
  | "stale-checkpoint";

/**
 * A fault in a scanner's input. The message gives its place and the remedy.
 *
 * @example Usage
 * ```ts
 * import { ScanError, scanLines } from "@runic/magicstring/scanner";
 * import { assertEquals, assertRejects } from "@std/assert";
 *
 * const scanner = scanLines(Uint8Array.of(0x63, 0x61, 0x66, 0xe9), { source: "menu.txt" });
 * const error = await assertRejects(() => scanner.scan(), ScanError, "menu.txt:1:4: ");
 * assertEquals([error.code, error.position.offset], ["invalid-bytes", 3]);
 * ```
 */
export class ScanError extends Error {
  /** Always `"ScanError"`. */
  override readonly name = "ScanError";
  /** The kind of fault. */
  readonly code: ScanErrorCode;
  /** Where the bad bytes or the token start. */
  readonly position: Position;

  /** Puts the position before the message. */
  constructor(message: string, code: ScanErrorCode, position: Position) {
    super(placeAt(position) + message);
    this.code = code;
    this.position = position;
    withDiagnostic(
      this,
      diagnosticOfFault({ code, message }, { start: position, end: position }),
    );
  }
}

/** What a `ScanError` says, wherever it is. */
export interface Fault {
  code: ScanErrorCode;
  message: string;
}

/** A skipped token. Its error is made only when its turn comes. */
export type Skip = () => ScanError;

/** An error whose diagnostic draws `place`. It holds none of the scan's memory. */
export function errorAt(
  { code, message }: Fault,
  place: SourceRange,
  position?: Position,
): ScanError {
  const excerpt = excerptOf(place);
  const fault = { code, message: unpin(message) };
  return withDiagnostic(
    withoutFrames(
      new ScanError(fault.message, code, position ?? { ...excerpt.span.start }),
    ),
    { ...diagnosticOfFault(fault, excerpt.span), excerpts: [excerpt] },
  );
}

function diagnosticOfFault({ code, message }: Fault, span: Span): Diagnostic {
  return {
    version: REPORT_VERSION,
    severity: "error",
    message,
    code,
    span,
    related: [],
  };
}

/**
 * In V8 an error keeps alive the objects on its stack, which here hold the
 * input. None of those frames is the caller's, so they are dropped.
 */
export function withoutFrames(error: ScanError): ScanError {
  // It captures the frames below a call of that function, and there is none.
  (Error as { captureStackTrace?(error: Error, below: unknown): void })
    .captureStackTrace?.(error, placeAt);
  return error;
}
