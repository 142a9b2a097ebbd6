/** The error for a change that cannot be written, or an edit that cannot be applied. */

import type { AnyString, Span } from "../core/types.ts";
import type { SourceRange } from "../track/source_range.ts";
import { unpin } from "../unicode/utf16.ts";
import { type Diagnostic, type Excerpt, REPORT_VERSION } from "./diagnostic.ts";
import { excerptOf, excerptOfText } from "./excerpt.ts";
import { DIAGNOSTIC, placeAt, withDiagnostic } from "./parse_error.ts";

/**
 * Why a change or an edit is refused.
 *
 * - `"no-place"`: the changed text has no one place in a source.
 * - `"hidden-text"`: the change would damage source text that the text does not show.
 * - `"overlap"`: two changes or edits are of the same place.
 * - `"stale"`: the edit was made for another text.
 * - `"misread"`: the result would not read back as the new text.
 * - `"formula"`: a spreadsheet would run the new field.
 * - `"unencodable"`: the file's encoding cannot hold the result.
 *
 * @example Usage
 * ```ts
 * import { EditError, type EditErrorCode } from "@runic/magicstring/edits";
 * import { assertEquals } from "@std/assert";
 *
 * const code: EditErrorCode = "unencodable";
 * assertEquals(new EditError("A name cannot have a tab", code).code, code);
 * ```
 */
export type EditErrorCode =
  | "no-place"
  | "hidden-text"
  | "overlap"
  | "stale"
  | "misread"
  | "formula"
  | "unencodable";

/**
 * A refusal to write a change or to apply an edit. `diagnosticOf` gives its
 * report, at its place in the file.
 *
 * @example Usage
 * ```ts
 * import { diagnosticOf, EditError, locate, spanOf } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const error = new EditError("A name cannot have a tab", "unencodable", spanOf(locate("a")));
 * assertEquals(diagnosticOf(error)?.span?.end.column, 2);
 * ```
 */
export class EditError extends RangeError {
  /** Always `"EditError"`. */
  override readonly name = "EditError";
  /** The kind of refusal. */
  readonly code: EditErrorCode;

  /** Puts the start of `span`, if there is one, before the message. */
  constructor(message: string, code: EditErrorCode, span?: Span) {
    super(unpin((span ? placeAt(span.start) : "") + message));
    this.code = code;
    withDiagnostic(this, {
      version: REPORT_VERSION,
      severity: "error",
      message: unpin(message),
      code,
      ...span && { span },
      related: [],
    });
    // Until its stack is text, an error in V8 keeps alive every object and closure on it.
    this.stack = `${this.stack}`;
  }
}

/** A refusal at a range of a text, or at all of it. A text without a position is drawn alone. */
export function editErrorIn(
  code: EditErrorCode,
  message: string,
  text: AnyString,
  start?: number,
  end?: number,
): EditError {
  return drawing(code, message, excerptOfText(text, 0, start, end));
}

/** A refusal at a place in a source. */
export function editErrorAt(
  code: EditErrorCode,
  message: string,
  place: SourceRange,
): EditError {
  return drawing(code, message, excerptOf(place));
}

function drawing(
  code: EditErrorCode,
  message: string,
  excerpt: Excerpt,
): EditError {
  const error = new EditError(
    message,
    code,
    excerpt.isAlone ? undefined : excerpt.span,
  );
  const report = (error as unknown as { [DIAGNOSTIC]: Diagnostic })[DIAGNOSTIC];
  return withDiagnostic(error, { ...report, excerpts: [excerpt] });
}
