/** Lets new text that matches nothing stand for what lay there, without the markup and whitespace around it. */

import type { Gap } from "../diff/best_match.ts";
import { trimShared } from "../diff/differences.ts";
import { codePointAt, isSpaceUnit, unitsIn } from "../unicode/utf16.ts";
import { escapeAt, isSpaceEscape } from "./escapes.ts";
import { isInTag, isWithinTag } from "./markup.ts";
import type { Texts } from "./texts.ts";

/** A stretch with no whitespace and no markup. */
interface Piece {
  start: number;
  end: number;
}

/** The ranges that belong together, in order. */
export function findStandIns(texts: Texts, gap: Gap): Gap[] {
  const { result, roles } = texts;
  const news = Array.from(
    result.slice(gap.bStart, gap.bEnd).matchAll(/\S+/g),
    ({ index, 0: { length } }) => ({
      start: gap.bStart + index,
      end: gap.bStart + index + length,
    }),
  );
  const olds = piecesIn(texts, gap);
  if (olds.length === 0 || news.length === 0) return [];
  const [aStart, aEnd] = [olds[0]!.start, olds.at(-1)!.end];
  const [bStart, bEnd] = [news[0]!.start, news.at(-1)!.end];
  const hasMarkup = !isWithinTag(roles, gap) &&
    roles.subarray(aStart, aEnd).some((role) => role > 0);
  if (hasMarkup && olds.length === news.length) {
    return olds.flatMap(({ start, end }, at) =>
      splitOffShared(texts, {
        aStart: start,
        aEnd: end,
        bStart: news[at]!.start,
        bEnd: news[at]!.end,
      })
    );
  }
  const ranges = splitOffShared(texts, { aStart, aEnd, bStart, bEnd });
  // One character would count as a spelling of all the pieces, which a fix may rewrite.
  return ranges.filter(({ aStart, aEnd, bStart, bEnd }) =>
    bEnd - bStart > unitsIn(codePointAt(result, bStart)!) ||
    olds.some(({ start, end }) => start <= aStart && aEnd <= end)
  );
}

function piecesIn({ old, roles }: Texts, gap: Gap): Piece[] {
  const hasRoles = !isWithinTag(roles, gap);
  const pieces: Piece[] = [];
  for (let start = gap.aStart, end; start < gap.aEnd; start = end) {
    const escape = isInTag(roles, start) ? undefined : escapeAt(old, start);
    end = Math.min(escape?.end ?? start + 1, gap.aEnd);
    if (
      hasRoles && roles[start]! > 0 ||
      (escape ? isSpaceEscape(escape) : isSpaceUnit(old.charCodeAt(start)))
    ) continue;
    if (pieces.at(-1)?.end === start) pieces.at(-1)!.end = end;
    else pieces.push({ start, end });
  }
  return pieces;
}

/** A shared start, what differs, and a shared end. An escape is never cut. */
function splitOffShared({ old, result }: Texts, gap: Gap): Gap[] {
  const middle = trimShared(old, result, gap);
  for (let index = gap.aStart; index < gap.aEnd;) {
    const end = Math.min(escapeAt(old, index)?.end ?? index + 1, gap.aEnd);
    if (index < middle.aStart && middle.aStart < end) {
      middle.bStart -= middle.aStart - index;
      middle.aStart = index;
    }
    if (index < middle.aEnd && middle.aEnd < end) {
      middle.bEnd += end - middle.aEnd;
      middle.aEnd = end;
    }
    index = end;
  }
  return [
    { ...gap, aEnd: middle.aStart, bEnd: middle.bStart },
    middle,
    { ...gap, aStart: middle.aEnd, bStart: middle.bEnd },
  ].filter(({ aStart, aEnd, bStart, bEnd }) => aStart < aEnd && bStart < bEnd);
}
