/** Where a text, or one of its units, stands in its source. */

import type { AnyString, Position, Span } from "../core/types.ts";
import { slotOf } from "../core/wrapper.ts";
import { extentOf, pointIn } from "./alignment.ts";
import { alignmentOf } from "./older_copies.ts";
import { type Place, placeIn } from "./run_map.ts";

/** The position of an index that is in range. */
export function positionIn(
  text: AnyString,
  index: number,
): Position | undefined {
  const slot = slotOf(text);
  if (slot === undefined) return undefined;
  if (slot.verbatim) return slot.origin.positionAt(slot.start + index);
  const { first, start } = pointIn(alignmentOf(text)!, index)!;
  return first.positionAt(start);
}

/** The place of a whole text. */
export function placeOf(text: AnyString): Place | undefined {
  const slot = slotOf(text);
  if (slot === undefined) return undefined;
  return slot.verbatim
    ? placeIn(slot.origin, slot.start, slot.end)
    : extentOf(alignmentOf(text)!);
}

export function toSpan({ first, start, last, end }: Place): Span {
  return { start: first.positionAt(start), end: last.positionAt(end) };
}
