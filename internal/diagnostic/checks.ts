/** Checks a diagnostic, which may have been stored or written by hand. */

import { checkChoice, checkInteger, checkOptions } from "../core/checks.ts";
import { invalid } from "../core/messages.ts";
import type { Span } from "../core/types.ts";
import { checkPlace, checkString } from "../report/checks.ts";
import {
  type Diagnostic,
  type Excerpt,
  REPORT_VERSION,
  type Severity,
} from "../report/diagnostic.ts";
import { checkEdits } from "../report/edit.ts";

export const SEVERITIES: readonly Severity[] = [
  "error",
  "warning",
  "info",
  "hint",
];

export function checkDiagnostic(
  diagnostic: Diagnostic,
  name = "diagnostic",
): Diagnostic {
  const {
    version,
    severity,
    message,
    code,
    help,
    label,
    span,
    related,
    excerpts,
    fix,
  } = checkOptions(diagnostic, name);
  if (diagnostic instanceof Error) {
    throw new TypeError(
      invalid(name, "the result of diagnosticOf()", diagnostic),
    );
  }
  if (version !== undefined && version !== REPORT_VERSION) {
    throw new RangeError(
      invalid("version", "1, the version that this release reads", version),
    );
  }
  checkChoice(severity, "severity", SEVERITIES);
  checkString(message, "message");
  if (code !== undefined) checkString(code, "code");
  if (help !== undefined) checkString(help, "help");
  if (label !== undefined) checkString(label, "label");
  if (span !== undefined) checkSpan(span);
  if (fix !== undefined) {
    checkEdits(checkArray(fix, "fix"), "fix");
    for (const edit of fix) {
      checkString(checkOptions(edit, "fix").text, "text");
      if (edit.old !== undefined) checkString(edit.old, "old");
    }
  }
  for (const each of checkArray(related ?? [], "related")) {
    checkString(checkOptions(each, "related").message, "message");
    if (each.span !== undefined) checkSpan(each.span);
  }
  for (const each of checkArray(excerpts ?? [], "excerpts") as Excerpt[]) {
    checkSpan(checkOptions(each, "excerpts").span);
    for (const edit of checkArray(each.edits ?? [], "edits")) {
      checkSpan(checkOptions(edit, "edits").span);
      for (const text of [edit.before, edit.removed, edit.after]) {
        checkString(text, "edits");
      }
    }
    for (const line of checkArray(each.lines, "lines")) {
      checkString(checkOptions(line, "lines").text, "text");
      checkInteger(line.line, "line", 1);
      checkInteger(line.column, "column");
    }
  }
  return related ? diagnostic : { ...diagnostic, related: [] };
}

/** Whether a value looks like a diagnostic, and not like any object with a message. */
export function isDiagnostic(value: object): value is Diagnostic {
  const { severity, message, related } = value as Diagnostic;
  return SEVERITIES.includes(severity) && typeof message === "string" &&
    Array.isArray(related);
}

function checkSpan(span: Span): void {
  checkPlace(checkOptions(span, "span").start, "start");
  checkPlace(span.end, "end");
}

function checkArray<T>(value: readonly T[], name: string): readonly T[] {
  if (Array.isArray(value)) return value;
  throw new TypeError(invalid(name, "an array", value));
}
