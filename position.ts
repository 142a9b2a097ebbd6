/**
 * Source positions that follow a text through every slice, edit and join.
 *
 * ```ts
 * import { formatPosition, locate, positionOf, slice } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const text = locate("tea;2.50\ncake;free", { source: "prices.csv" });
 * assertEquals(formatPosition(positionOf(slice(text, 14))), "prices.csv:2:6");
 * ```
 *
 * @module
 */

import { checkInteger, checkOptions } from "./internal/core/checks.ts";
import { invalid, placeName } from "./internal/core/messages.ts";
import { checkStart } from "./internal/core/start.ts";
import type {
  AnyString,
  LocatedString,
  MagicString,
  Position,
  Span,
} from "./internal/core/types.ts";
import { isText, isWrapper, unwrap } from "./internal/core/wrapper.ts";
import { drawLine } from "./internal/position/frame.ts";
import {
  firstColumnOf,
  firstLineOf,
  rangeToDraw,
} from "./internal/report/excerpt.ts";
import { findIndex } from "./internal/track/index_at.ts";
import { positionIn, rangeOf } from "./internal/track/look_up.ts";
import { Origin } from "./internal/track/origin.ts";
import { relocate } from "./internal/track/parts.ts";
import { rangesOf } from "./internal/track/ranges.ts";
import { toSpan } from "./internal/track/source_range.ts";
import { locatedTrackOf } from "./internal/track/track.ts";
import { BYTE_ORDER_MARK } from "./internal/unicode/utf16.ts";

export {
  LineIndex,
  type LineIndexOptions,
} from "./internal/position/line_index.ts";
export type { Position, Span };

/**
 * Marks a text as starting at a position. It keeps its data, and loses any
 * earlier position. LF, CRLF and a lone CR each end a line. A byte order mark at
 * offset 0 counts in offsets, and takes no column.
 *
 * @example Usage
 * ```ts
 * import { formatPosition, locate, positionOf } from "@runic/magicstring/position";
 * import { assertEquals } from "@std/assert";
 *
 * const snippet = locate("let x", { source: "page.html", line: 12, column: 9 });
 * assertEquals(formatPosition(positionOf(snippet, 4)), "page.html:12:13");
 * ```
 *
 * @param text The text, which is left unchanged.
 * @param start Where it starts: by default line 1, column 1, offset 0.
 * @returns A new located string.
 */
export function locate<T = undefined>(
  text: string | MagicString<T>,
  start: Partial<Position> = {},
): LocatedString<T> {
  const value = unwrap(text);
  return relocate(text, new Origin(value, checkStart(start)));
}

/**
 * Tells whether a value is a text with a position. Use it where the type does
 * not say, as after the `concat` of an array, which may be empty.
 *
 * @example Usage
 * ```ts
 * import { concat, fields, isLocated, locate, positionOf } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const joined = concat(fields(locate("a\nb")), " ");
 * assertEquals(isLocated(joined) && positionOf(joined, 2).line, 2);
 * ```
 *
 * @param text Any value.
 * @returns Whether it is a located string.
 */
export function isLocated<V>(
  text: V,
): text is
  & V
  & LocatedString<
    V extends MagicString<infer T> ? T : V extends string ? never : unknown
  > {
  return isWrapper(text) && locatedTrackOf(text) !== undefined;
}

/**
 * Gives the source position of a located text, or of an index in it. New
 * text points at the start of what it replaced, and inserted text at the next
 * unit that has a place. With none after it, and at the text's length, it is
 * the end of the last. The first call on a source takes linear time, and later ones logarithmic.
 *
 * @example Usage
 * ```ts
 * import { locate, positionOf } from "@runic/magicstring/position";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(positionOf(locate("a\nb"), 2), { line: 2, column: 1, offset: 2 });
 * ```
 *
 * @param text The located text.
 * @param index An index from 0 to the text's length.
 * @returns The position.
 */
export function positionOf(text: LocatedString, index?: number): Position;
/**
 * Gives the source position of a text that may have none.
 *
 * @example Usage
 * ```ts
 * import { positionOf } from "@runic/magicstring/position";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(positionOf("plain"), undefined);
 * ```
 *
 * @param text The text.
 * @param index An index from 0 to the text's length.
 * @returns The position, or `undefined` if the text was never located.
 */
export function positionOf(
  text: AnyString,
  index?: number,
): Position | undefined;
export function positionOf(text: AnyString, index = 0): Position | undefined {
  // `tokens.map(positionOf)` passes each token's number, and then the array.
  if (arguments.length > 2) index = 0;
  checkInteger(index, "index", 0, unwrap(text).length);
  return positionIn(text, index);
}

/**
 * Gives the range of the source that a located text was made from: from the
 * lowest to the highest place among its units. A text that is empty, or all
 * inserted, gives an empty span where it stood. Of several sources, only the
 * first counts.
 *
 * @example Usage
 * ```ts
 * import { locate, slice, spanOf, unquote } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const { start, end } = spanOf(slice(unquote(locate('"a\\u00e9"')), 1));
 * assertEquals([start.offset, end.offset], [2, 8]);
 * ```
 *
 * @param text The located text.
 * @returns The span.
 */
export function spanOf(text: LocatedString): Span;
/**
 * Gives the span of a text that may have no position.
 *
 * @example Usage
 * ```ts
 * import { spanOf } from "@runic/magicstring/position";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(spanOf("plain"), undefined);
 * ```
 *
 * @param text The text.
 * @returns The span, or `undefined` if the text was never located.
 */
export function spanOf(text: AnyString): Span | undefined;
export function spanOf(text: AnyString): Span | undefined {
  unwrap(text);
  const place = rangeOf(text);
  return place && toSpan(place);
}

/**
 * Gives the spans that a text was made from, in the text's order. Spans that
 * touch are merged. Unlike {@linkcode spanOf}, they leave out what the source has
 * and the text does not show, so a highlighter can skip the tags.
 *
 * @example Usage
 * ```ts
 * import { locate, replaceMatches, spansOf } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const text = replaceMatches(locate("a <b>big</b> cat"), /<.*?>/, "");
 * const offsets = spansOf(text).map(({ start, end }) => [start.offset, end.offset]);
 * assertEquals(offsets, [[0, 2], [5, 8], [12, 16]]);
 * ```
 *
 * @param text The text.
 * @returns The spans, of all its sources. There are none for a text that is
 * empty, all inserted, or was never located.
 */
export function spansOf(text: AnyString): Span[] {
  unwrap(text);
  return rangesOf(text).map(toSpan);
}

/**
 * Finds the index of the unit that was made from a position in the source, for a
 * cursor or a highlight. If several were, it is the one with the narrowest place,
 * and of those the first. If that text was deleted, it is the first unit from
 * further on.
 *
 * @example Usage
 * ```ts
 * import { dedent, indexAt, locate } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const text = dedent(locate("  ab\n  cd"));
 * assertEquals(indexAt(text, { line: 2, column: 4 }), 4);
 * assertEquals(indexAt(text, { offset: 0 }), -1);
 * ```
 *
 * @param text The text.
 * @param place A `line` and a `column`, or else an `offset`. Without a `source`,
 * it is in the text's first.
 * @returns The index; the text's length at the end of its span; or -1 outside
 * the span, or for a text without a position.
 */
export function indexAt(
  text: AnyString,
  place:
    | { source?: string; offset: number }
    | { source?: string; line: number; column: number },
): number {
  unwrap(text);
  const { source, line, column, offset }: Partial<Position> = checkOptions(
    place,
    "place",
  );
  const name = source === undefined ? source : unwrap(source, "source");
  if (offset !== undefined) checkInteger(offset, "offset", 0);
  if (line === undefined && column === undefined) {
    if (offset !== undefined) {
      return findIndex(text, name, { offset });
    }
    throw new TypeError(
      invalid("place", 'an "offset", or a "line" and a "column"', place),
    );
  }
  const sought = {
    line: checkInteger(line, "line", 1),
    column: checkInteger(column, "column", 1),
  };
  const index = findIndex(text, name, sought);
  // Only its offset tells a byte order mark from the unit after it.
  const isAtBom = offset === 0 && text[index - 1] === BYTE_ORDER_MARK &&
    positionIn(text, index - 1)!.offset === 0;
  return isAtBom ? index - 1 : index;
}

/**
 * Writes a position in the form that editors and terminals link.
 *
 * @example Usage
 * ```ts
 * import { formatPosition } from "@runic/magicstring/position";
 * import { assertEquals } from "@std/assert";
 *
 * const position = { source: "prices.csv", line: 3, column: 9, offset: 40 };
 * assertEquals(formatPosition(position), "prices.csv:3:9");
 * ```
 *
 * @param position The position.
 * @returns `source:line:column`, or `line:column` without a source.
 */
export function formatPosition(position: Position): string {
  if (isText(position)) {
    throw new TypeError(
      invalid("position", "the result of positionOf()", position),
    );
  }
  const { line, column } = checkOptions(position, "position");
  checkInteger(line, "line", 1);
  checkInteger(column, "column", 1);
  return placeName(position);
}

/**
 * Draws the source line of a text, with carets under it. Tabs are expanded,
 * invisible characters are spelled out, and a line wider than 100 columns is cut
 * around the span. A span of several lines shows its first. A text without a
 * position is drawn alone, with no line number.
 *
 * @example Usage
 * ```ts
 * import { codeFrame, locate, slice } from "@runic/magicstring";
 * import { assertEquals } from "@std/assert";
 *
 * const price = slice(locate("cake;free"), 5);
 * assertEquals(codeFrame(price).split("\n"), [
 *   "1 | cake;free",
 *   "  |      ^^^^",
 * ]);
 * ```
 *
 * @param text The text to point at.
 * @returns Two lines, with no final line break. It is `""` for a text that was
 * serialized without excerpts.
 */
export function codeFrame(text: AnyString): string {
  unwrap(text);
  const place = rangeToDraw(text);
  if (place.first.isOutline) return "";
  const span = toSpan(place);
  const { start, end } = span;
  const column = firstColumnOf(span);
  const endColumn = end.line > start.line ? Infinity : end.column;
  const drawn = drawLine(firstLineOf(place, span), column, endColumn);
  const { indent, width } = drawn.underline(column, endColumn);
  const label = locatedTrackOf(text) ? `${start.line}` : "";
  return `${label} | ${drawn.text}\n${" ".repeat(label.length)} | ${
    " ".repeat(indent)
  }${"^".repeat(width)}`;
}
