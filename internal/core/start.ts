/** The position at which a text, or a scan, starts. */

import { checkInteger, checkOptions } from "./checks.ts";
import type { Position } from "./types.ts";
import { unwrap } from "./wrapper.ts";

/** Fills in what a caller left out: line 1, column 1, offset 0. */
export function checkStart(start: Partial<Position>): Position {
  const { source, line = 1, column = 1, offset = 0 } = checkOptions(
    start,
    "start",
  );
  return positionOfSource(
    source === undefined ? source : unwrap(source, "source"),
    checkInteger(line, "line", 1),
    checkInteger(column, "column", 1),
    checkInteger(offset, "offset", 0),
  );
}

/** From a position that counts from the start of a text, to one in its source. */
export function positionAfter(
  start: Position,
  { line, column, offset }: Position,
): Position {
  return positionOfSource(
    start.source,
    start.line + line - 1,
    line === 1 ? start.column + column - 1 : column,
    start.offset + offset,
  );
}

function positionOfSource(
  source: string | undefined,
  line: number,
  column: number,
  offset: number,
): Position {
  return source === undefined
    ? { line, column, offset }
    : { source, line, column, offset };
}
