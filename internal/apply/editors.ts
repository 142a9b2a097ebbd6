/** Fits edits to a program that goes by line and column, to which a CRLF is one thing and a byte order mark is none. */

import { POSITIONS_IN_CRLF } from "../core/line_breaks.ts";
import type { Edit, Splice } from "../report/edit.ts";
import { BYTE_ORDER_MARK } from "../unicode/utf16.ts";
import { resolveOverlaps } from "./overlaps.ts";
import { cannotApply } from "./refusal.ts";

/** `splices` are in order, and of one source. */
export function forEditor(splices: Splice[]): Edit[] {
  return withWholeBreaks(
    resolveOverlaps(splices, "throw", cannotApply).map(({ edit }) =>
      withoutMark(edit)
    ),
  );
}

/** Edits with the same effect, of which none starts or ends between a CR and its LF. `edits` are in order. */
export function withWholeBreaks(edits: Edit[]): Edit[] {
  const whole: Edit[] = [];
  for (let index = 0; index < edits.length; index++) {
    let edit = edits[index]!;
    // Two that meet inside a CRLF would both take it in.
    while (endsInCrlf(edit) && meets(edit, edits[index + 1])) {
      edit = joined(edit, edits[++index]!);
    }
    const { start, end } = edit.span;
    const takesLf = endsInCrlf(edit);
    if (POSITIONS_IN_CRLF.has(start)) {
      const cr = {
        ...start,
        column: start.column - 1,
        offset: start.offset - 1,
      };
      edit = joined(
        { span: { start: cr, end: start }, text: "\r", old: "\r" },
        edit,
      );
    }
    if (takesLf) {
      const next = {
        ...end,
        line: end.line + 1,
        column: 1,
        offset: end.offset + 1,
      };
      edit = joined(edit, {
        span: { start: end, end: next },
        text: "\n",
        old: "\n",
      });
    }
    whole.push(edit);
  }
  return whole;
}

function endsInCrlf({ span }: Edit): boolean {
  return POSITIONS_IN_CRLF.has(span.end);
}

function meets({ span: { end } }: Edit, next: Edit | undefined): boolean {
  return next?.span.start.offset === end.offset &&
    next.span.start.source === end.source;
}

function joined(a: Edit, b: Edit): Edit {
  return {
    span: { start: a.span.start, end: b.span.end },
    text: a.text + b.text,
    ...a.old !== undefined && b.old !== undefined && { old: a.old + b.old },
  };
}

/** An editor keeps a file's mark by itself, so an edit that writes it again would double it. */
function withoutMark(edit: Edit): Edit {
  const { span: { start, end }, text, old } = edit;
  const rewritesMark = start.offset === 0 && end.offset > 0 &&
    text[0] === BYTE_ORDER_MARK &&
    (old === undefined
      ? end.line > 1 || end.column === end.offset
      : old[0] === BYTE_ORDER_MARK);
  return rewritesMark ? { span: edit.span, text: text.slice(1) } : edit;
}
