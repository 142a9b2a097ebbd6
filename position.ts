/**
 * Source positions that follow a text through every slice, split and trim.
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
import { invalid } from "./internal/core/messages.ts";
import { Origin } from "./internal/core/origin.ts";
import { placeName, positionIn } from "./internal/core/places.ts";
import type {
  AnyString,
  LocatedString,
  MagicString,
  Position,
} from "./internal/core/types.ts";
import {
  dataOf,
  isText,
  keyedOf,
  spanOf,
  unwrap,
  verbatimSpan,
  wrap,
} from "./internal/core/wrapper.ts";
import { drawFrame } from "./internal/position/frame.ts";

export type { Position } from "./internal/core/types.ts";

/**
 * Marks a text as starting at a position. It keeps its data, and loses any
 * earlier position. LF, CRLF and a lone CR each end a line.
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
  const { source, line = 1, column = 1, offset = 0 } = checkOptions(
    start,
    "start",
  );
  const origin = new Origin(value, {
    source: source === undefined ? source : unwrap(source, "source"),
    line: checkInteger(line, "line", 1),
    column: checkInteger(column, "column", 1),
    offset: checkInteger(offset, "offset", 0),
  });
  const span = verbatimSpan(origin, 0, value.length);
  return wrap(value, dataOf(text), keyedOf(text), span);
}

/**
 * Gives the source position of a located text, or of an index in it. Edited
 * text, and any piece of it, points at the start of the span it was made from.
 * The first call on a source takes linear time, and later ones logarithmic.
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
  checkInteger(index, "index", 0, unwrap(text).length);
  return positionIn(text, index);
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
 * control characters are spelled out, and a line wider than 100 columns is cut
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
 * @returns Two lines, with no final line break.
 */
export function codeFrame(text: AnyString): string {
  unwrap(text);
  const own = spanOf(text);
  const { origin, start, end } = own ?? spanOf(locate(text))!;
  return drawFrame(
    own ? String(origin.positionAt(start).line) : "",
    origin.lineBefore(start),
    origin.lineAfter(start),
    end - start,
  );
}
