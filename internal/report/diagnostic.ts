/** The types of a diagnostic. As JSON they are a stored format. */

import type { Span } from "../core/types.ts";
import type { Edit } from "./edit.ts";

/** The `version` of the diagnostics that this release makes. */
export const REPORT_VERSION = 1;

/**
 * How much a diagnostic matters.
 *
 * @example Usage
 * ```ts
 * import { diagnose, type Severity } from "@runic/magicstring/diagnostic";
 * import { assertEquals } from "@std/assert";
 *
 * const severity: Severity = "hint";
 * assertEquals(diagnose("x", "Too short", { severity }).severity, "hint");
 * ```
 */
export type Severity = "error" | "warning" | "info" | "hint";

/**
 * A problem and its place, as plain data. It survives JSON and
 * `structuredClone`, prints the same afterwards, and pins no source.
 *
 * @example Usage
 * ```ts
 * import { diagnose, type Diagnostic, formatDiagnostic, locate } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const problem = diagnose(locate("x"), "Unknown name");
 * const stored: Diagnostic = JSON.parse(JSON.stringify(problem));
 * assertEquals(formatDiagnostic(stored), formatDiagnostic(problem));
 * ```
 */
export interface Diagnostic {
  /** The version of the format. One that you write yourself needs none. */
  readonly version?: number;
  /** How much it matters. */
  readonly severity: Severity;
  /** What is wrong, with no place in front. */
  readonly message: string;
  /** A name for the kind of problem. */
  readonly code?: string;
  /** What to do about it. */
  readonly help?: string;
  /** A few words to draw beside the carets. */
  readonly label?: string;
  /** Where it is, unless the text had no position. */
  readonly span?: Span;
  /** Other places that explain it. A text without a position gives no `span`. */
  readonly related: readonly {
    readonly message: string;
    readonly span?: Span;
  }[];
  /** The edits that mend it, for `applyEdits`. */
  readonly fix?: readonly Edit[];
  /** The source lines to draw. Store them, but do not depend on their shape. */
  readonly excerpts?: readonly unknown[];
}

/** The lines to draw for one span. A diagnostic has its own first, then one for each related. */
export interface Excerpt {
  readonly span: Span;
  /** Set for a text without a position, in which `span` then counts. */
  readonly isAlone?: true;
  /** From 1, for each source without a name but the diagnostic's first. */
  readonly unnamed?: number;
  readonly lines: readonly ExcerptLine[];
  /** On a diagnostic's first excerpt: the source around the first edits of its fix. */
  readonly edits?: readonly EditExcerpt[];
}

/** What an edit removes, and what is held of its first and last lines beside that. */
export interface EditExcerpt {
  readonly span: Span;
  readonly before: string;
  readonly removed: string;
  readonly after: string;
}

export interface ExcerptLine {
  readonly line: number;
  /** The column at which `text` starts. */
  readonly column: number;
  readonly text: string;
  /** Whether the line has more on that side of `text`. */
  readonly cutBefore: boolean;
  readonly cutAfter: boolean;
}
