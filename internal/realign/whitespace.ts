/** Gives places to the whitespace of a gap. All else in it is dropped, or inserted. */

import type { Gap } from "../diff/best_match.ts";
import { isSpaceUnit } from "../unicode/utf16.ts";
import { type Escape, escapeAt, isSpaceEscape, lengthAt } from "./escapes.ts";
import { isInTag, isWithinTag, tagEnd } from "./markup.ts";
import { isCopy, isWordCharacter, type Link, type Texts } from "./texts.ts";

/** One character of whitespace in the old text, a CRLF, or an escape. */
interface Blank {
  readonly start: number;
  readonly end: number;
  /** A "trailing" space ends its line, and a "margin" starts it. */
  kind: "space" | "trailing" | "margin" | "break" | Escape;
  /** A line break may become a space, unless it ends a blank line or follows a backslash. */
  readonly mayFold: boolean;
  /** Whether dropped words are on both sides of it. */
  isAmidWords: boolean;
}

/** What a blank is worth as the origin of a character. */
const OWN_ESCAPE = 64;
const KEPT_BREAK = 32;
const KEPT_BREAK_AMID_WORDS = 16;
const FOLDED_BREAK = 6;
const SAME_SPACE = 4;
const OTHER_SPACE = 2;
const LAST_RESORT = 1;

/** All ways are tried if that takes no more steps than this for each character. */
const STEPS_PER_CHARACTER = 64;

export function linkWhitespace(texts: Texts, gap: Gap, link: Link): void {
  const { old, result } = texts;
  const { aStart, aEnd, bStart, bEnd } = gap;
  if (aStart === aEnd || bStart === bEnd) return;
  if (isCopy(texts, gap)) return link(gap);
  const blanks = blanksIn(texts, gap);
  if (blanks.length === 0) return;
  const isSmall = blanks.length * (bEnd - bStart) <=
    STEPS_PER_CHARACTER * (blanks.length + bEnd - bStart);
  const partners = (isSmall ? pairBest : pairFirst)(texts, blanks, gap);
  let done = aStart;
  blanks.forEach((blank, at) => {
    const j = partners[at]!;
    if (j < 0) return;
    let { start, end } = blank;
    let newEnd = j + widthAt(result, blank, j);
    const isSpare = (other: number) =>
      partners[other] === -1 && typeof blanks[other]!.kind === "string";
    const isKeptBreak = blank.kind === "break" && isBreak(result[j]);
    if (
      isKeptBreak
        ? aStart > 0 && aEnd < old.length
        : typeof blank.kind === "string" && blank.kind !== "margin"
    ) {
      // A run that became one character is its spelling, but the margin after a kept break is not.
      for (
        let next = at + 1;
        isSpare(next) && blanks[next]!.start === blanks[next - 1]!.end;
        next++
      ) {
        if (!isKeptBreak || blanks[next]!.kind === "break") {
          end = blanks[next]!.end;
        }
      }
      for (
        let last = at - 1;
        !isKeptBreak && start > done && isSpare(last) &&
        blanks[last]!.end === start;
        last--
      ) {
        start = blanks[last]!.start;
      }
    }
    if (old[start] === "\t" && end === start + 1 && result[j] === " ") {
      // A tab stands for all the spaces that it became.
      let next = at + 1;
      while (partners[next] === -1) next++;
      while (newEnd < (partners[next] ?? bEnd) && result[newEnd] === " ") {
        newEnd++;
      }
    }
    link({ aStart: start, aEnd: done = end, bStart: j, bEnd: newEnd });
  });
}

function blanksIn({ old, roles }: Texts, gap: Gap): Blank[] {
  const { aStart, aEnd, bStart } = gap;
  const skipsTags = !isWithinTag(roles, gap);
  const blanks: Blank[] = [];
  let isInMargin = bStart === 0;
  let isLineBlank = false;
  /** The number of blanks before the last word so far. */
  let beforeWord: number | undefined;
  for (let start = aStart, end; start < aEnd; start = end) {
    const escape = escapeAt(old, start);
    let kind: Blank["kind"] | undefined;
    const mayFold = !isLineBlank &&
      (start === aStart || old[start - 1] !== "\\");
    end = start + 1;
    if (skipsTags && isInTag(roles, start)) end = tagEnd(roles, start, aEnd);
    else if (escape && escape.end <= aEnd) {
      [kind, end] = [escape, escape.end];
      isInMargin = isLineBlank = false;
    } else if (isBreak(old[start])) {
      if (end < aEnd && old.startsWith("\r\n", start)) end++;
      kind = "break";
      for (
        let at = blanks.length - 1, next = start;
        blanks[at]?.kind === "space" && blanks[at]!.end === next--;
        at--
      ) blanks[at]!.kind = "trailing";
      isInMargin = isLineBlank = true;
    } else if (isSpaceUnit(old.charCodeAt(start))) {
      kind = isInMargin ? "margin" : "space";
    } else if (isWordCharacter(old, start)) {
      for (beforeWord ??= blanks.length; beforeWord < blanks.length;) {
        blanks[beforeWord++]!.isAmidWords = true;
      }
      isInMargin = isLineBlank = false;
    }
    if (kind) blanks.push({ start, end, kind, mayFold, isAmidWords: false });
  }
  return blanks;
}

/** For each blank, its index in the result, or -1. Of equal ways, a margin keeps its end, and all else its start. */
function pairBest(
  texts: Texts,
  blanks: Blank[],
  { aStart, bStart, bEnd }: Gap,
): number[] {
  const width = bEnd - bStart + 1;
  /** The best score for what is left from each blank and each unit. */
  const best = new Array<number>((blanks.length + 1) * width).fill(0);
  const cellOf = (at: number, j: number) => at * width + j - bStart;
  const scoreIfPaired = (at: number, j: number) => {
    const score = scoreOf(texts, blanks[at]!, j);
    const end = j + widthAt(texts.result, blanks[at]!, j);
    return score > 0 && end <= bEnd ? score + best[cellOf(at + 1, end)]! : -1;
  };
  for (let at = blanks.length - 1; at >= 0; at--) {
    for (let j = bEnd - 1; j >= bStart; j--) {
      const cell = cellOf(at, j);
      best[cell] = Math.max(
        best[cell + 1]!,
        best[cell + width]!,
        scoreIfPaired(at, j),
      );
    }
  }
  const partners = blanks.map(() => -1);
  for (let at = 0, j = bStart; at < blanks.length && j < bEnd;) {
    const cell = cellOf(at, j);
    const isSpare = best[cell] === best[cell + width];
    if (isSpare && (blanks[at]!.kind === "margin" || aStart === 0)) at++;
    else if (best[cell] === scoreIfPaired(at, j)) {
      partners[at] = j;
      j += widthAt(texts.result, blanks[at++]!, j);
    } else if (best[cell] === best[cell + 1]) j++;
    else at++;
  }
  return partners;
}

/** Like `pairBest`, in linear time: each character takes the next blank that is the same. */
function pairFirst(
  texts: Texts,
  blanks: Blank[],
  { bStart, bEnd }: Gap,
): number[] {
  let next = bStart;
  return blanks.map((blank) => {
    const end = next + widthAt(texts.result, blank, next);
    const score = end <= bEnd ? scoreOf(texts, blank, next) : 0;
    if (
      score === 0 || score === FOLDED_BREAK ||
      isBreak(texts.result[next]) && score <= OTHER_SPACE
    ) return -1;
    const j = next;
    next = end;
    return j;
  });
}

function scoreOf(
  { old, result }: Texts,
  { start, kind, mayFold, isAmidWords }: Blank,
  j: number,
): number {
  if (!isSpaceUnit(result.charCodeAt(j))) return 0;
  if (typeof kind !== "string") {
    if (isAmidWords) return 0;
    if (lengthAt(kind, result, j) > 0) return OWN_ESCAPE;
    return old[start] === "&" && isSpaceEscape(kind) && !isBreak(result[j])
      ? LAST_RESORT
      : 0;
  }
  if (kind === "break" && isBreak(result[j])) {
    // All of a CRLF is better than its LF.
    return (isAmidWords ? KEPT_BREAK_AMID_WORDS : KEPT_BREAK) +
      +(result[j] === "\r");
  }
  if (kind === "margin" && isBreak(result[j])) return 0;
  if (isAmidWords || kind === "break" && !mayFold) {
    return LAST_RESORT;
  }
  if (kind === "break") return FOLDED_BREAK;
  const score = old[start] === result[j] ? SAME_SPACE : OTHER_SPACE;
  return kind === "space" ? score : score - 1;
}

function widthAt(result: string, { kind }: Blank, j: number): number {
  return typeof kind !== "string" || !result.startsWith("\r\n", j) ? 1 : 2;
}

function isBreak(char: string | undefined): boolean {
  return char === "\n" || char === "\r";
}
