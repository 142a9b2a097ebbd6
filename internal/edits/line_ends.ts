/**
 * Some line breaks must stay: one after a hidden comment, which would swallow the
 * next line, or before lines that the text never had. This cuts a change into
 * changes that leave those alone and make the same text, or refuses it.
 */

import { show } from "../core/messages.ts";
import { AROUND_BREAKS, type Change, isBreakUnit } from "./change.ts";
import { mustEndLine } from "./hidden_marks.ts";
import {
  comparePoints,
  type Extent,
  isSourceEnd,
  textBetween,
} from "./point.ts";
import { isRemoved, sortTouched } from "./sort.ts";
import type { Manner, Survey } from "./survey.ts";

/** A change, for refusals, with what is needed to cut it up. */
interface Task {
  survey: Survey;
  manner: Manner;
  whole: Change;
}

/** `changes` are in order. Those `inLine` concern no line break. */
export function keepingLineEnds(
  survey: Survey,
  manner: Manner,
  changes: Change[],
  inLine: Set<Change>,
): Change[] {
  if (inLine.size === changes.length) return changes;
  const { text } = survey.source;
  const join = (a: Change, b: Change) => ({
    start: a.start,
    end: b.end,
    text: a.text + text.slice(a.end, b.start) + b.text,
  });
  const done: { whole: Change; parts: Change[] }[] = [];
  for (let at = 0; at < changes.length; at++) {
    for (let whole = changes[at]!;;) {
      const parts = inLine.has(whole)
        ? [whole]
        : cut({ survey, manner, whole });
      // A part may take the break before or after its change, and so meet another.
      const start = parts[0]?.start ?? whole.start;
      const end = parts.at(-1)?.end ?? whole.end;
      const [last, next] = [done.at(-1)?.whole, changes[at + 1]];
      if (last && start < whole.start && start <= last.end) {
        whole = join(done.pop()!.whole, whole);
      } else if (next && end > whole.end && end >= next.start) {
        whole = join(whole, changes[++at]!);
      } else {
        done.push({ whole, parts });
        break;
      }
    }
  }
  return done.flatMap(({ parts }) => parts);
}

function cut(task: Task): Change[] {
  const { survey, manner, whole } = task;
  const { source, margins } = survey;
  const { start } = whole;
  const top = margins.rowAt(start);
  const bottom = margins.rowAt(whole.end);
  const isAtTop = start === margins.row(top).start;
  if (top === bottom) return [whole];
  // So that a refusal names the change as it was given, and the plainest cause.
  sortTouched(source, undefined, whole);
  if (whole.text === "" && isAtTop && whole.end === margins.row(bottom).start) {
    return removingRows(task, top, bottom);
  }

  // From the end: each break that should stay takes the last of the new ones.
  let parts: Change[] = [];
  const added = whole.text.split(AROUND_BREAKS);
  let { end } = whole;
  let last = bottom;
  const cutOff = (start: number) => {
    const part = { start, end, text: added.pop()! };
    for (const each of cut({ ...task, whole: part }).reverse()) {
      parts.push(each);
    }
  };
  for (let row = bottom - 1; row >= top; row--) {
    const next = margins.row(row + 1).start;
    const endsLine = end === margins.row(last).end &&
      last + 1 < margins.rowCount;
    const isSpare = added.length > 1 && isBreakUnit(source.text[next - 1]) &&
      (!manner.isExact ||
        added.at(-2) === source.text.slice(margins.row(row).end, next));
    // Hidden text in whole lines that are replaced must not get before the next line's margin.
    const isLastOfBoth = end === next && added.at(-1) === "" &&
      (manner.isFix || hiddenBefore(survey, top));
    const cause = whyStays(task, row, endsLine && !isSpare);
    if (isSpare && (cause || isLastOfBoth)) {
      cutOff(next);
      added.pop();
      end = margins.row(last = row).end;
    } else if (!cause) continue;
    else if (added.length > 1) refuse(task, cause);
    else if (endsLine) {
      // The first line keeps its break, and the others go with theirs.
      parts = parts.concat(removingRows(task, top + 1, last + 1).reverse());
      end = margins.row(top).end;
      break;
    } else if (isAtTop) {
      cutOff(next);
      parts = parts.concat(removingRows(task, top, row + 1).reverse());
      end = start;
      break;
    } else refuse(task, cause);
  }
  parts.push({ start, end, text: added.join("") });
  return parts.reverse().filter((part) =>
    part.text !== source.text.slice(part.start, part.end)
  );
}

/** The hidden text before a row's break, if it must end its line. */
export function tailOf(survey: Survey, row: number): Extent | undefined {
  const { source, margins } = survey;
  const { end } = margins.row(row);
  if (
    row + 1 === margins.rowCount ||
    !source.followsSourceBreak(margins.row(row + 1).start)
  ) return undefined;
  const tail = margins.isBlank(row)
    ? margins.ownOf(row)?.label ? undefined : hiddenBefore(survey, row)
    : source.gapAt(end);
  return tail && mustEndLine(textBetween(tail.from, tail.to) ?? "")
    ? tail
    : undefined;
}

/** The hidden text between a row's margin and its first unit. */
export function hiddenBefore(
  { margins }: Survey,
  row: number,
): Extent | undefined {
  const from = margins.ownOf(row)?.to;
  const to = margins.row(row).opening?.point;
  return from && comparePoints(from, to!) < 0 ? { from, to: to! } : undefined;
}

/** Whether a tail is only spaces, which `editsFor` takes away with their break. */
export function isSpaces({ from, to }: Extent): boolean {
  return /^[ \t]+$/.test(textBetween(from, to) ?? "");
}

/** Why a row's break cannot be removed, if so. With `endsLine`, no text would follow what is left. */
function whyStays(
  { survey, manner, whole }: Task,
  row: number,
  endsLine: boolean,
): string | undefined {
  const { margins } = survey;
  if (margins.row(row + 1).isApart) {
    return "it joins lines that are apart in the source";
  }
  const label = manner.isFix && margins.ownOf(row + 1)?.label;
  if (label) return `the hidden ${show(label)} must start a line`;
  const tail = endsLine ? undefined : tailOf(survey, row);
  if (!tail) return undefined;
  const index = margins.row(row).end;
  const goes = !manner.isFix && (isSpaces(tail) ||
    (index > whole.start &&
      isRemoved(survey, manner, { kind: "hidden", index, ...tail })));
  if (goes) return undefined;
  const hidden = textBetween(tail.from, tail.to);
  return `the hidden ${hidden ? show(hidden) : "text"} must end a line`;
}

/** Removes whole rows, in one change for each block of them. */
function removingRows(task: Task, top: number, after: number): Change[] {
  const changes: Change[] = [];
  for (let first = top, row = top + 1; row <= after; row++) {
    if (row < after && !task.survey.margins.row(row).isApart) continue;
    changes.push(removingBlock(task, first, row));
    first = row;
  }
  return changes;
}

/** Hidden text that the rows leave behind goes to the next line, or else to the end of the one before. */
function removingBlock(task: Task, top: number, after: number): Change {
  const { survey, manner } = task;
  const { source, margins } = survey;
  const change = {
    start: margins.row(top).start,
    end: margins.row(after).start,
    text: "",
  };
  const label = manner.isFix && margins.ownOf(top)?.label;
  if (label) refuse(task, `the hidden ${show(label)} would start another line`);
  const isClean = !(manner.isFix && hiddenBefore(survey, top)) &&
    sortTouched(source, margins, change).every((each) =>
      isRemoved(survey, manner, each)
    );
  if (isClean && margins.ownOf(top)) return change;

  const causeUpTo = (stop: number, endsLine: boolean) => {
    for (let row = top; row < stop; row++) {
      const cause = whyStays(task, row, endsLine);
      if (cause) return cause;
    }
  };
  const { opening } = margins.row(after);
  const cause = causeUpTo(
    after,
    !!opening?.isAfterAll && isSourceEnd(opening.point),
  );
  const canGoBack = top > 0 && source.followsSourceBreak(change.start) &&
    !margins.row(top).isApart && !causeUpTo(after - 1, true);
  if (canGoBack && (cause || opening?.isAfterAll)) {
    return {
      start: margins.row(top - 1).end,
      end: margins.row(after - 1).end,
      text: "",
    };
  }
  return cause ? refuse(task, cause) : change;
}

function refuse({ survey, whole }: Task, cause: string): never {
  return survey.source.refuse(whole, "hidden-text", cause);
}
