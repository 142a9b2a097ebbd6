/** Which line break a change's new lines get. */

import { type Change, isBreakUnit } from "./change.ts";
import {
  breakNear,
  comparePoints,
  isWholeSource,
  moved,
  type Point,
  positionOfPoint,
  textBetween,
} from "./point.ts";
import type { Manner, Survey } from "./survey.ts";

/** Gives none if they keep their own. `at` is where the change's new text goes. */
export function breakFor(
  survey: Survey,
  manner: Manner,
  change: Change,
  at: Point,
): string | undefined {
  const { source, margins } = survey;
  const top = margins.rowAt(change.start);
  const { isExact, syntax } = manner;
  const model = margins.modelFor(top) ?? top;
  // Between literals, a line ends as its neighbours do, with an escape.
  const literal = [model, model + 1].find((row) =>
    row < margins.rowCount && margins.row(row).opening?.kind === "literal"
  );
  if (literal !== undefined && syntax.margin === undefined) {
    return breakAfter(survey, literal - 1);
  }
  // The break after the text's last line is not its own, and may be of another kind.
  const row = Math.min(top, margins.rowCount - 2);
  const isLast = row >= 0 && row < top;
  const shown = row < 0
    ? undefined
    : source.text.slice(margins.row(row).end, margins.row(row + 1).start);
  if (isExact && shown !== undefined && shown === breakAfter(survey, row)) {
    return undefined;
  }
  const near = (isLast && source.startOf(margins.row(row).end)) || at;
  const found = breakNear(near);
  if (found || isWholeSource(near)) return found;
  // The source is not held, but the text may have one of its breaks as it is.
  return shown !== undefined && showsBreakAsIs(survey, row, shown)
    ? shown
    : source.refuse(
      change,
      "no-place",
      "the kind of the source's line breaks is not known",
    );
}

/** How a row's break is written in the source. */
function breakAfter(survey: Survey, row: number): string | undefined {
  const { source, margins } = survey;
  const from = source.startOf(margins.row(row).end);
  const to = source.endBefore(margins.row(row + 1).start);
  return from && to && textBetween(from, to);
}

function showsBreakAsIs(survey: Survey, row: number, shown: string): boolean {
  const { source, margins } = survey;
  const { start, end } = margins.row(row);
  const next = margins.row(row + 1).start;
  const from = start < end ? source.endBefore(end) : source.startOf(end);
  const to = source.endBefore(next);
  return isBreakUnit(shown[0]) && source.followsSourceBreak(next) &&
    !!from && comparePoints(moved(from, shown.length), to!) === 0 &&
    (start < end || positionOfPoint(from).column === 1);
}
