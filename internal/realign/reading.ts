/**
 * Reads a result off the old text, character by character, where a tool did no
 * more than read escapes, drop markup and punctuation, and change whitespace.
 * No word is dropped or added, so there is little to guess.
 */

import type { Gap } from "../diff/best_match.ts";
import { sameFold } from "../unicode/casing.ts";
import { codePointAt, unitsIn } from "../unicode/utf16.ts";
import {
  escapeAt,
  isSpaceEscape,
  lengthAt,
  mayGoOn,
  rareEscapesAt,
} from "./escapes.ts";
import { MARGIN, MARK, TAG_START, tagEnd } from "./markup.ts";
import { isWordCharacter, type Texts } from "./texts.ts";

/** Units to take from the old text, and from the result. With none from the result, they are dropped. */
type Move = readonly [aLength: number, bLength: number];

/** A move to try later, where it starts, and the number of links before it. */
interface Choice {
  move: Move;
  i: number;
  j: number;
  count: number;
}

/** The steps that a reading may take for each unit, and those that a run of punctuation may need besides. */
const STEPS_PER_UNIT = 3;
const MOST_SPARE_STEPS = 20_000;
/** After this many places with a choice, the older ones are final. */
const MOST_CHOICES = 1 << 15;

/** The ranges that belong together, in order, or `undefined`. Between them, the result has only whitespace. */
export function readGap(texts: Texts, gap: Gap): Gap[] | undefined {
  const { aStart, aEnd, bStart, bEnd } = gap;
  const spare = Math.min(texts.spareSteps, MOST_SPARE_STEPS);
  const budget = {
    steps: spare + STEPS_PER_UNIT * (aEnd - aStart + bEnd - bStart),
  };
  const links = read(texts, gap, false, budget);
  texts.spareSteps -= Math.max(spare - budget.steps, 0);
  return links;
}

export function spareStepsFor(old: string): number {
  return 2 * MOST_SPARE_STEPS + old.length;
}

/** Like `readGap`, for one token of the result, in any case. It need not use up the old text. */
export function readToken(
  texts: Texts,
  gap: Gap,
  budget: { steps: number },
): Gap[] | undefined {
  return read(texts, gap, true, budget);
}

function read(
  texts: Texts,
  gap: Gap,
  isToken: boolean,
  budget: { steps: number },
): Gap[] | undefined {
  const { old, result } = texts;
  const { aStart, aEnd, bStart, bEnd } = gap;
  let i = aStart;
  let j = bStart;
  const links: Gap[] = [];
  const choices: Choice[] = [];
  const tried = new Set<number>();
  while (budget.steps-- > 0) {
    for (; i < aEnd && isBlank(old, i); i++) budget.steps--;
    for (; j < bEnd && isBlank(result, j); j++) budget.steps--;
    if (j === bEnd && (isToken || i === aEnd)) return links;

    const place = (i - aStart) * (bEnd - bStart + 1) + j - bStart;
    let move: Move | undefined;
    if (i < aEnd && isWordCharacter(old, i)) {
      move = copyLetters(texts, i, j, gap, isToken);
    } else if (i < aEnd && !tried.has(place)) {
      if (tried.size === MOST_CHOICES) {
        tried.clear();
        choices.splice(0, choices.length >> 1);
      }
      // Only a choice can lead here again.
      if (choices.length > 0) tried.add(place);
      const moves = movesAt(texts, i, j, aEnd);
      for (let at = moves.length - 1; at >= 0; at--) {
        const next = moves[at]!;
        if (i + next[0] > aEnd || j + next[1] > bEnd) continue;
        if (move) choices.push({ move, i, j, count: links.length });
        move = next;
      }
    }
    if (!move) {
      const choice = choices.pop();
      if (!choice) return undefined;
      ({ move, i, j, count: links.length } = choice);
    }
    if (move[1] > 0) {
      links.push({
        aStart: i,
        aEnd: i + move[0],
        bStart: j,
        bEnd: j + move[1],
      });
    }
    i += move[0];
    j += move[1];
    budget.steps -= move[0] >> 2;
  }
}

/** The letters that both have from here, or else one in another case. */
function copyLetters(
  { old, result }: Texts,
  i: number,
  j: number,
  { aEnd, bEnd }: Gap,
  inAnyCase: boolean,
): Move | undefined {
  const most = Math.min(aEnd - i, bEnd - j);
  let length = 0;
  while (length < most && isWordCharacter(old, i + length)) {
    const rune = codePointAt(old, i + length)!;
    const other = codePointAt(result, j + length)!;
    if (
      rune !== other && !(inAnyCase && length === 0 && sameFold(rune, other))
    ) break;
    length += unitsIn(rune);
    if (rune !== other) break;
  }
  return length > 0 ? [length, length] : undefined;
}

/** What may have become of a character that is no letter, the likeliest first. */
function movesAt(
  { old, result, roles }: Texts,
  i: number,
  j: number,
  aEnd: number,
): Move[] {
  const moves: Move[] = [];
  if (roles[i] === TAG_START) moves.push([tagEnd(roles, i, aEnd) - i, 0]);
  const escape = escapeAt(old, i);
  const escapes = rareEscapesAt(old, i);
  if (escape) escapes.unshift(escape);
  for (const one of escapes) {
    const length = lengthAt(one, result, j);
    if (length > 0) moves.push([one.end - i, length]);
    if (length > 0 && mayGoOn(one, result, j + length)) {
      moves.push([one.end - i, length + 1]);
    }
    // It is whitespace, which gets its place later.
    if (isSpaceEscape(one)) moves.push([one.end - i, 0]);
  }
  const rune = codePointAt(old, i)!;
  const length = unitsIn(rune);
  // Half of an escape, or of a closing tag, is never left.
  const isFirstHalf = escape
    ? escape.end === i + 2 && !isWordCharacter(old, i + 1)
    : roles[i] === TAG_START && old[i + 1] === "/";
  const drops: Move[] = isFirstHalf ? [] : [[length, 0]];
  // What opens an emphasis is not a bullet.
  const leavesItsWord = roles[i] === MARK && isWordCharacter(old, i + 1) &&
    isBlank(result, j + 1);
  if (rune !== codePointAt(result, j) || leavesItsWord) {
    return [...moves, ...drops];
  }
  // Markup that is text has the same spacing in both. Other punctuation may have gained some.
  const fits = (side: number) =>
    isBlank(old, i + side)
      ? isBlank(result, j + side)
      : roles[i] === 0 || !isBlank(result, j + side);
  const isLikelyKept = roles[i] !== MARGIN && fits(-1) && fits(length);
  const copy: Move = [length, length];
  return isLikelyKept ? [...moves, copy, ...drops] : [...moves, ...drops, copy];
}

/** The whitespace that tools change freely, or an end of the text. */
function isBlank(text: string, index: number): boolean {
  if (index < 0 || index >= text.length) return true;
  const unit = text.charCodeAt(index);
  return unit === 0x20 || unit === 0x0a || unit === 0x09 || unit === 0x0d;
}
