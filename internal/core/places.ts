/** Where the units of a text stand in their source. */

import type { AnyString, Position } from "./types.ts";
import { spanOf } from "./wrapper.ts";

/** The position of an index that is in range. */
export function positionIn(
  text: AnyString,
  index: number,
): Position | undefined {
  const span = spanOf(text);
  return span?.origin.positionAt(span.start + (span.verbatim ? index : 0));
}

/** `source:line:column`, or `line:column` without a source. */
export function placeName({ source, line, column }: Position): string {
  return source ? `${source}:${line}:${column}` : `${line}:${column}`;
}
