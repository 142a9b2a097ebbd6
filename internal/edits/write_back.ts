/** Turns changes to a text into edits of its sources. */

import type { Position } from "../core/types.ts";
import type { Edit } from "../report/edit.ts";
import { holdsText } from "../track/origin.ts";
import { comparePositions } from "../track/source_range.ts";
import type { TextRuns } from "../track/text_runs.ts";
import {
  ANY_BREAK,
  type Change,
  dropsOnlyCr,
  refuse,
  startsLine,
  widenChanges,
} from "./change.ts";
import { breakNear, Margins } from "./margins.ts";
import { type Point, positionOfPoint, TextInSource } from "./text_in_source.ts";

/** A linter asks once for each problem, about the same text. */
const marginsByText = /* @__PURE__ */ new WeakMap<object, Margins>();

/** `changes` are in order. */
export function writeBack(runs: TextRuns, changes: Change[]): Edit[] {
  const source = new TextInSource(runs);
  const margins = () => {
    if (!marginsByText.has(runs.key)) {
      marginsByText.set(runs.key, new Margins(source));
    }
    return marginsByText.get(runs.key)!;
  };
  const written = widenChanges(
    source.text,
    changes,
    (change) => source.widen(change),
  ).map((change) => {
    source.check(change);
    return {
      change,
      edit: staysInLine(source.text, change)
        ? editInLine(source, change)
        : editLines(source, margins(), change),
    };
  });
  checkApart(written);
  return written.map(({ edit }) => edit);
}

/** Whether no margin can be concerned. */
function staysInLine(old: string, change: Change): boolean {
  const { start, end, text } = change;
  const removed = old.slice(start, end);
  if (dropsOnlyCr(old, change)) return true;
  if (ANY_BREAK.test(removed) || ANY_BREAK.test(text)) return false;
  if (!startsLine(old, start)) return true;
  return /\S/.test(old[start] ?? "") && /\S/.test(text[0] ?? old[end] ?? "");
}

function editInLine(source: TextInSource, change: Change): Edit {
  const [from, to] = pointsOf(source, change);
  return {
    span: { start: positionOfPoint(from), end: positionOfPoint(to) },
    text: change.text,
  };
}

/** An insertion goes just after the unit before it, but after the margin at the start of a line. */
function pointsOf(
  source: TextInSource,
  change: Change,
): [from: Point, to: Point] {
  const { start, end } = change;
  const { text, runs: { anchor } } = source;
  if (start < end) return [source.startOf(start)!, source.endBefore(end)!];
  const point = text === ""
    ? { origin: anchor.first, index: anchor.start }
    : startsLine(text, start)
    ? source.startOf(start) ??
      (source.hasPlace(start, lineEndAfter(text, start))
        ? undefined
        : source.endBefore(start))
    : source.endBefore(start) ?? source.startOf(start);
  return point
    ? [point, point]
    : refuse(change, "it is in inserted text, which is in no source");
}

/** For a change that adds, removes, joins, empties or fills lines. */
function editLines(
  source: TextInSource,
  margins: Margins,
  change: Change,
): Edit {
  const { text: old } = source;
  const { start, end } = change;
  const { lines } = margins;
  const [from, to] = pointsOf(source, change);
  const added = change.text.split(ANY_BREAK);
  const isInMargins = old === "" && added.length > 1 &&
    positionOfPoint(from).column === 1 &&
    /^[ \t>]/.test(from.origin.lineAfter(from.index));
  if (margins.isUnknown || isInMargins) {
    refuse(change, "the margin of its lines in the source is not known");
  }

  const top = lines.rowAt(start);
  const bottom = lines.rowAt(end);
  const last = added.length - 1;
  /** The margin that the change starts just after, if it does. */
  const oldMargin = start === lines.starts[top]
    ? margins.ownOf(top)
    : undefined;
  /** After the final line break, no line has started yet. */
  const isAfterAll = (row: number) =>
    row > 0 && lines.starts[row] === old.length &&
    margins.ownOf(row) === undefined;
  const startsOwnLine = oldMargin !== undefined || isAfterAll(top);
  const endsBeforeLine = end === lines.starts[bottom];
  /** Then the line at the end is not touched, and keeps its margin. */
  const leavesBottom = endsBeforeLine && added[last] === "" &&
    (last > 0 || startsOwnLine) &&
    (margins.ownOf(bottom) !== undefined || isAfterAll(bottom));

  const marginOf = (at: number) => {
    const first = added[at]![0] ??
      (at === last && end < lines.endOf(bottom) ? old[end] : undefined);
    if (
      at === last &&
      (leavesBottom || (first === undefined && at > 0 && isSourceEnd(to)))
    ) return "";
    if (at === 0 && !startsOwnLine) return "";
    const lastChanged = endsBeforeLine && bottom > top ? bottom - 1 : bottom;
    const row = at === last && at > 0
      ? bottom
      : Math.min(top + at, lastChanged);
    // A line that was blank, and still is, stays as it was.
    const isSame = first === undefined && row === top + at && start < end &&
      margins.isBlank(row);
    return isSame && margins.ownOf(row) || margins.marginFor(row, first);
  };
  // The break after the text's last line is not its own, and may be of another kind.
  const neighbour = top > 0 && top === lines.starts.length - 1 &&
    source.startOf(lines.endOf(top - 1));
  const lineBreak = breakNear(neighbour || from) ??
    ANY_BREAK.exec(change.text)?.[0];
  let text = added.map((line, at) => marginOf(at) + line).join(lineBreak);

  let first = positionOfPoint(from);
  let after = positionOfPoint(
    endsBeforeLine && !leavesBottom && margins.ownOf(bottom) !== undefined &&
        source.startOf(end) || to,
  );
  if (oldMargin && !leavesBottom && marginOf(0) === oldMargin) {
    text = text.slice(oldMargin.length);
  } else if (oldMargin) {
    first = { ...first, column: 1, offset: first.offset - oldMargin.length };
    if (start === end && leavesBottom) after = first;
  }
  if (after.source !== first.source || after.offset < first.offset) {
    refuse(change, "it joins lines that are apart in the source");
  }
  return { span: { start: first, end: after }, text };
}

/** A text may have the same units of its source twice. */
function checkApart(written: { change: Change; edit: Edit }[]): void {
  const ends = new Map<string | undefined, Position>();
  const inOrder = written.toSorted((
    { edit: { span: a } },
    { edit: { span: b } },
  ) => comparePositions(a.start, b.start) || comparePositions(a.end, b.end));
  for (const { change, edit: { span } } of inOrder) {
    const reached = ends.get(span.start.source);
    if (reached && comparePositions(span.start, reached) < 0) {
      refuse(change, "another change has the same place in the source");
    }
    ends.set(span.start.source, span.end);
  }
}

function isSourceEnd({ origin, index }: Point): boolean {
  return holdsText(origin) && !origin.isOpen && index === origin.text.length;
}

function lineEndAfter(text: string, index: number): number {
  const found = text.slice(index).search(ANY_BREAK);
  return found < 0 ? text.length : index + found;
}
