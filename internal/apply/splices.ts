/** Finds the ranges of a file that edits mean, and makes sure that they are this file's. */

import { show } from "../core/messages.ts";
import type { AnyString, Derived, Position } from "../core/types.ts";
import { type Edit, showPosition } from "../report/edit.ts";
import { edit } from "../track/derive.ts";
import { positionIn } from "../track/look_up.ts";
import { Origin } from "../track/origin.ts";
import { comparePositions } from "../track/source_range.ts";
import { locatedTrackOf } from "../track/track.ts";

export const OVERLAPS = ["throw", "skip", "merge"] as const;

/** A range of a file, and the edit that gives its new text. */
export interface Splice {
  start: number;
  end: number;
  edit: Edit;
}

/** `edits` are in order. */
export function splicesIn(
  file: AnyString,
  edits: Edit[],
  overlap: typeof OVERLAPS[number],
): Splice[] {
  const fileStart = positionIn(file, 0);
  const fits = fitTest(file);
  const source = fileStart ? fileStart.source : edits[0]?.span.start.source;
  const base = fileStart?.offset ?? 0;
  const indexOf = (position: Position, edit: Edit) => {
    const index = position.offset - base;
    if (position.source !== source) {
      cannotApply(
        edit,
        `it is of another source than ${
          source === undefined ? "this one, which has no name" : show(source)
        }`,
      );
    }
    if (index < 0 || index > file.length || !fits(index, position)) {
      cannotApply(
        edit,
        `offset ${position.offset} is not at ${position.line}:${position.column} in this text, so the edit was made for another`,
      );
    }
    return index;
  };
  return resolveOverlaps(
    edits.map((edit) => ({
      start: indexOf(edit.span.start, edit),
      end: indexOf(edit.span.end, edit),
      edit,
    })),
    overlap,
  );
}

/** `splices` are in order, and may be changed. */
export function resolveOverlaps(
  splices: Splice[],
  overlap: typeof OVERLAPS[number],
): Splice[] {
  let last: Splice | undefined;
  return splices.filter((splice) => {
    if (!last || splice.start >= last.end) return last = splice;
    if (overlap === "throw") {
      cannotApply(
        splice.edit,
        `it overlaps the one at ${showPosition(last.edit.span.start)}`,
      );
    }
    if (overlap === "merge") last.end = Math.max(last.end, splice.end);
    return false;
  });
}

export function applySplices<S extends AnyString>(
  file: S,
  splices: Splice[],
): Derived<S> {
  return edit(file, (out) => {
    for (const splice of splices) {
      out.keepTo(splice.start);
      out.replace(splice.start, splice.end, splice.edit.text);
    }
    out.keepTo(file.length);
  });
}

export function cannotApply({ span }: Edit, cause: string): never {
  throw new RangeError(
    `Cannot apply the edit at ${showPosition(span.start)}: ${cause}`,
  );
}

/** Tells whether an index of the file has a position. */
function fitTest(
  file: AnyString,
): (index: number, position: Position) => boolean {
  const isAt = (a: Position, b: Position) =>
    a.offset === b.offset && comparePositions(a, b) === 0;
  if (locatedTrackOf(file)) {
    return (index, position) => isAt(positionIn(file, index)!, position);
  }
  // A scanner may have counted lines in either way.
  const [any, lf] = (["any", "lf"] as const).map((newline) =>
    new Origin(file.valueOf(), { line: 1, column: 1, offset: 0 }, { newline })
  );
  return (index, position) =>
    isAt(any!.positionAt(index), position) ||
    isAt(lf!.positionAt(index), position);
}
