/** Copies the lines of a source that a report needs, as plain data. */

import type { AnyString, Position, Span } from "../core/types.ts";
import { piece } from "../track/derive.ts";
import { rangeOf } from "../track/look_up.ts";
import { CONTEXT, holdsText, Origin } from "../track/origin.ts";
import {
  comparePositions,
  rangeIn,
  type SourceRange,
  toSpan,
} from "../track/source_range.ts";
import { UnnamedSources } from "../track/sources.ts";
import { locatedTrackOf } from "../track/track.ts";
import { BYTE_ORDER_MARK, unpin } from "../unicode/utf16.ts";
import type { EditExcerpt, Excerpt, ExcerptLine } from "./diagnostic.ts";
import type { Edit } from "./edit.ts";

/** A span of more lines than these shows only its first and its last. */
const FIRST_LINES = 3;
const LAST_LINES = 2;

/** `context` is how many lines to add on each side, as far as they are held. */
export function excerptOf(place: SourceRange, context = 0): Excerpt {
  const { first, last, end } = place;
  const span = toSpan(place);
  if (first.isOutline || last.isOutline) return { span, lines: [] };
  const top = span.start.line;
  const bottom = lastLineOf(span);
  const lines = [firstLineOf(place, span)];
  if (bottom === top && context === 0) return { span, lines };

  const lineOf = (number: number): ExcerptLine | undefined => {
    if (number === span.end.line && number === bottom) {
      return lineAround(last, end, span.end);
    }
    for (const origin of [first, last]) {
      const found = holdsText(origin) && origin.findLine(number);
      if (!found) continue;
      const line = lineAround(
        origin,
        found.index,
        origin.positionAt(found.index),
      );
      return found.isCut ? { ...line, cutAfter: true } : line;
    }
  };
  /** Goes on from the span until a line is not held. */
  const around = (from: number, step: number) => {
    const found: ExcerptLine[] = [];
    for (let line; found.length < context && (line = lineOf(from += step));) {
      found.push(line);
    }
    return found;
  };
  for (let number = top + 1; number <= bottom; number++) {
    // Dots in place of one line would save nothing.
    if (number === top + FIRST_LINES && bottom - number > LAST_LINES) {
      number = bottom - LAST_LINES + 1;
    }
    const line = lineOf(number);
    if (line) lines.push(line);
  }
  return {
    span,
    lines: [...around(top, -1).reverse(), ...lines, ...around(bottom, 1)],
  };
}

/** A span that ends with a line break has nothing of the line after it. */
export function lastLineOf({ start, end }: Span): number {
  return end.column === 1 && end.line > start.line ? end.line - 1 : end.line;
}

/** The column from which a span is underlined. A lone byte order mark is drawn before the first. */
export function firstColumnOf({ start, end }: Span): number {
  const isBom = start.offset === 0 && end.offset === 1 &&
    comparePositions(start, end) === 0;
  return isBom ? start.column - 1 : start.column;
}

/** The line on which a place starts. It shows a byte order mark only if that is all of the place. */
export function firstLineOf(
  { first, start }: SourceRange,
  span: Span,
): ExcerptLine {
  const line = lineAround(first, start, span.start);
  const column = firstColumnOf(span);
  return column < line.column
    ? { ...line, column, text: BYTE_ORDER_MARK + line.text }
    : line;
}

/** What is held of the line on both sides of an index, which is at `position`. */
function lineAround(
  origin: Origin,
  index: number,
  position: Position,
): ExcerptLine {
  const before = origin.lineBefore(index);
  const after = origin.lineAfter(index);
  // Between a CR and its LF, the CR is still part of the line break.
  const text = after === "" && before.endsWith("\r")
    ? before.slice(0, -1)
    : before + after;
  return {
    line: position.line,
    column: position.column - before.length,
    text: unpin(text),
    cutBefore: before.length >= CONTEXT,
    cutAfter: after.length >= CONTEXT,
  };
}

/** The place of a range of a text. One without a position is its own source. */
export function rangeToDraw(
  text: AnyString,
  start = 0,
  end = text.length,
): SourceRange {
  const value = text.valueOf();
  if (locatedTrackOf(text) === undefined) {
    return rangeIn(
      new Origin(value, { line: 1, column: 1, offset: 0 }),
      start,
      end,
    );
  }
  return rangeOf(
    end - start === value.length
      ? text
      : piece(text, value.slice(start, end), start),
  )!;
}

/** The excerpt for a range of a text, with or without a position. */
export function excerptOfText(
  text: AnyString,
  context: number,
  start?: number,
  end?: number,
): Excerpt {
  const excerpt = excerptOf(rangeToDraw(text, start, end), context);
  return locatedTrackOf(text) ? excerpt : { ...excerpt, isAlone: true };
}

/** Tells the excerpts of `texts` apart, where those are of several sources without a name. */
export function numberUnnamed(excerpts: Excerpt[], texts: AnyString[]): void {
  const sources = new UnnamedSources();
  excerpts.forEach((excerpt, index) => {
    if (excerpt.isAlone || excerpt.span.start.source) return;
    const unnamed = sources.numberOf(rangeOf(texts[index]!)!.first);
    if (unnamed > 0) excerpts[index] = { ...excerpt, unnamed };
  });
}

/** A report shows no more edits of a fix than this, and none that removes more units. */
export const MOST_EDITS_SHOWN = 10;
const MOST_REMOVED = 4096;

/** For those edits whose lines `text` holds. */
export function excerptsOfEdits(
  text: AnyString,
  edits: readonly Edit[],
): EditExcerpt[] {
  const range = rangeOf(text);
  return edits.slice(0, MOST_EDITS_SHOWN).flatMap(({ span }) => {
    for (const origin of range ? [range.first, range.last] : []) {
      if (!holdsText(origin) || origin.start.source !== span.start.source) {
        continue;
      }
      const start = span.start.offset - origin.start.offset;
      const end = span.end.offset - origin.start.offset;
      const isHeld = start >= 0 &&
        end <= Math.min(origin.text.length, start + MOST_REMOVED) &&
        comparePositions(origin.positionAt(start), span.start) === 0;
      if (!isHeld) continue;
      return {
        span,
        before: unpin(origin.lineBefore(start)),
        removed: unpin(origin.text.slice(start, end)),
        after: unpin(origin.lineAfter(end)),
      };
    }
    return [];
  });
}
