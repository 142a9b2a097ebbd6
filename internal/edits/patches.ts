/** Makes edits of the patches that the changes came to, and checks that they fit together. */

import type { Position } from "../core/types.ts";
import type { Edit } from "../report/edit.ts";
import { comparePositions } from "../track/source_range.ts";
import { BYTE_ORDER_MARK, unpin } from "../unicode/utf16.ts";
import type { Change } from "./change.ts";
import {
  comparePoints,
  moved,
  positionOfPoint,
  textAfter,
  textBefore,
  textBetween,
} from "./point.ts";
import type { Patch } from "./spell.ts";
import type { Manner, Survey } from "./survey.ts";

/** A change, and its patches in the order of the source. */
export interface Patched {
  readonly change: Change;
  readonly patches: Patch[];
  /** Whether a syntax wrote all of the text, so that nothing may be added. */
  readonly isWhole?: boolean;
}

export function toEdits(
  survey: Survey,
  { isFix, isExact }: Manner,
  patched: Iterable<Patched>,
): Edit[] {
  const made: { change: Change; edit: Edit }[] = [];
  for (const { change, patches, isWhole } of patched) {
    for (let patch of joinTouching(patches)) {
      if (!isExact && !isWhole && !change.swapsBreak) {
        patch = keepingBreaksApart(patch);
      }
      const { from, to, text } = replacingBom(patch);
      const old = textBetween(from, to);
      if (old === text) continue;
      const span = { start: positionOfPoint(from), end: positionOfPoint(to) };
      // Texts that were located one by one may each count offsets from 0.
      if (span.end.offset < span.start.offset) {
        survey.source.refuse(
          change,
          "no-place",
          "its offsets are out of order",
        );
      }
      const edit = isFix && old !== undefined
        ? { span, text: unpin(text), old: unpin(old) }
        : { span, text: unpin(text) };
      made.push({ change, edit });
    }
  }
  if (made.length > 1) checkApart(survey, made);
  return made.map(({ edit }) => edit);
}

function joinTouching(patches: Patch[]): Patch[] {
  const joined: Patch[] = [];
  for (const patch of patches) {
    const last = joined.at(-1);
    if (last && comparePoints(last.to, patch.from) === 0) {
      joined[joined.length - 1] = {
        from: last.from,
        to: patch.to,
        text: last.text + patch.text,
      };
    } else joined.push(patch);
  }
  return joined;
}

/** In a file with lone CRs, one that came to stand before an LF would lose a line. */
function keepingBreaksApart(patch: Patch): Patch {
  let { text } = patch;
  const after = textAfter(patch.to, 1);
  if (text.endsWith("\r") && after === "\n") text += "\n";
  if ((text[0] ?? after) === "\n" && textBefore(patch.from, 1) === "\r") {
    text = `\n${text}`;
  }
  return { ...patch, text };
}

/** An insertion at the very start of a file is applied after its byte order mark. One before it must replace it. */
function replacingBom(patch: Patch): Patch {
  const { from, to, text } = patch;
  const isBefore = text !== "" && comparePoints(from, to) === 0 &&
    textAfter(from, 1) === BYTE_ORDER_MARK &&
    positionOfPoint(from).offset === 0;
  return isBefore
    ? { from, to: moved(to, 1), text: text + BYTE_ORDER_MARK }
    : patch;
}

/** A text may have the same units of its source twice. */
function checkApart(
  { source }: Survey,
  made: { change: Change; edit: Edit }[],
): void {
  const ends = new Map<string | undefined, Position>();
  const inOrder = made.toSorted((
    { edit: { span: a } },
    { edit: { span: b } },
  ) => comparePositions(a.start, b.start) || comparePositions(a.end, b.end));
  for (const { change, edit: { span } } of inOrder) {
    const reached = ends.get(span.start.source);
    if (reached && comparePositions(span.start, reached) < 0) {
      source.refuse(
        change,
        "overlap",
        "another change has the same place in the source",
      );
    }
    ends.set(span.start.source, span.end);
  }
}
