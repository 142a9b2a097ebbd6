/** Finds the tokens of a result that the old text spells with entities, or with markup inside. */

import type { Gap } from "../diff/best_match.ts";
import { tokenize } from "../diff/tokens.ts";
import { Vocabulary } from "../diff/vocabulary.ts";
import { escapeAt } from "./escapes.ts";
import { isInTag } from "./markup.ts";
import { readToken } from "./reading.ts";
import { isWordCharacter, type Texts } from "./texts.ts";

/** The steps that the search may take for each unit of a gap. */
const STEPS_PER_UNIT = 32;

/** The ranges that belong together, in order. It gives none for a gap that is too hard. */
export function findSpelledTokens(texts: Texts, gap: Gap): Gap[] {
  const { old, result, roles } = texts;
  const { aStart, aEnd, bStart, bEnd } = gap;
  const isPlain = !/[&\\]/.test(old.slice(aStart, aEnd)) &&
    !roles.subarray(aStart, aEnd).some((role) => role > 0);
  if (isPlain) return [];
  const candidates = startsIn(texts, gap);
  const budget = {
    steps: STEPS_PER_UNIT * (aEnd - aStart + bEnd - bStart),
  };
  const { starts, ends } = tokenize(
    result.slice(bStart, bEnd),
    new Vocabulary(0),
  );
  const found: Gap[] = [];
  let first = 0;
  for (let token = 0; token < starts.length; token++) {
    for (let at = first; at < candidates.length; at++) {
      const start = candidates[at]!;
      const links = readToken(texts, {
        aStart: start,
        aEnd,
        bStart: bStart + starts[token]!,
        bEnd: bStart + ends[token]!,
      }, budget);
      if (budget.steps <= 0) return [];
      if (links?.[0]?.aStart !== start) continue;
      const last = links.at(-1)!;
      // The start of a longer word, or of an escape, is not that token.
      const isCut = (escapeAt(old, last.aStart)?.end ?? 0) > last.aEnd ||
        isWordCharacter(result, last.bStart) && isWordCharacter(old, last.aEnd);
      if (isCut) continue;
      for (const link of links) found.push(link);
      while (candidates[first]! < last.aEnd) first++;
      break;
    }
  }
  return found;
}

/** Where a word or an escape starts, outside tags. */
function startsIn({ old, roles }: Texts, { aStart, aEnd }: Gap): number[] {
  const starts: number[] = [];
  let wasInWord = false;
  for (let index = aStart; index < aEnd;) {
    const isText = !isInTag(roles, index);
    const escape = isText ? escapeAt(old, index) : undefined;
    const isInWord = isText && isWordCharacter(old, index);
    if (escape || isInWord && !wasInWord) starts.push(index);
    wasInWord = isInWord;
    index = escape?.end ?? index + 1;
  }
  return starts;
}
