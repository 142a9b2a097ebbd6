/** GitHub Actions' workflow commands. */

import { escapeInvisible } from "../core/messages.ts";
import type { Diagnostic, Severity } from "../report/diagnostic.ts";
import { lastLineOf } from "../report/excerpt.ts";
import { pathOf } from "./uri.ts";

const COMMANDS: Record<Severity, string> = {
  error: "error",
  warning: "warning",
  info: "notice",
  hint: "notice",
};

export function annotationOf(
  { severity, message, code, span }: Diagnostic,
): string {
  const properties: Record<string, string | number | undefined> = {};
  if (span) {
    const { start, end } = span;
    const endLine = lastLineOf(span);
    // GitHub takes columns only for an annotation of one line.
    const rest = end.line > start.line
      ? { endLine }
      : { col: start.column, endColumn: end.column };
    Object.assign(properties, {
      file: start.source && pathOf(start.source),
      line: start.line,
    }, rest);
  }
  properties.title = code;
  const list = Object.entries(properties).filter(([, value]) => value)
    .map(([name, value]) =>
      `${name}=${escapeData(`${value}`).replace(/[:,]/g, encodeURIComponent)}`
    ).join(",");
  return `::${COMMANDS[severity]}${list && ` ${list}`}::${escapeData(message)}`;
}

function escapeData(text: string): string {
  return escapeInvisible(text.replace(/[%\r\n]/g, encodeURIComponent));
}
