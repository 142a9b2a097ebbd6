/**
 * Lines up a result with the text that it was made of. Each way of finding
 * ranges that belong together leaves gaps, for the next and less certain way.
 */

import { bisect } from "../core/bisect.ts";
import type { Gap } from "../diff/best_match.ts";
import type { Script } from "../track/editor.ts";
import { type Link, rolesOf, type Texts } from "./markup.ts";
import { readGap } from "./reading.ts";
import { findSpelledTokens } from "./spelled_tokens.ts";
import { findStandIns } from "./stand_ins.ts";
import { findTokenPairs, type TokenPair } from "./weights.ts";
import { linkWhitespace } from "./whitespace.ts";

/** Gives ranges in a gap that belong together, in order. */
type Finder = (gap: Gap) => Gap[];

/** The line that opens a block of YAML, or of code in Markdown. */
const HEADER =
  /^(?:[|>][-+\d]{0,2}(?:[ \t]+#.*|[ \t]*)|(?:```|~~~).*)(?:\r\n?|\n)/;

/** The script that makes `result` of `old`. */
export function aligning(old: string, result: string): Script {
  return (out) => {
    let done = 0;
    const link: Link = (aStart, aEnd, bStart, bEnd) => {
      if (done < bStart) out.insert(out.reached, result.slice(done, bStart));
      out.replace(aStart, aEnd, result.slice(bStart, done = bEnd));
    };
    align({ old, result, roles: rolesOf(old) }, link);
    out.insert(out.reached, result.slice(done));
  };
}

function align(texts: Texts, link: Link): void {
  const { old, result } = texts;
  const all = { aStart: 0, aEnd: old.length, bStart: 0, bEnd: result.length };
  const content = contentOf(old);
  if (content && linkIfRead(texts, { ...all, ...content }, link)) return;
  if (linkIfRead(texts, all, link)) return;

  const pairs = findTokenPairs(texts);
  const pairsOf = (rank: TokenPair["rank"]): Finder => {
    const ranked = pairs.filter((pair) => pair.rank === rank);
    return ({ aStart, aEnd, bStart, bEnd }) =>
      ranked.slice(
        bisect(0, ranked.length, (at) =>
          ranked[at]!.aStart >= aStart && ranked[at]!.bStart >= bStart),
        bisect(0, ranked.length, (at) =>
          ranked[at]!.aEnd > aEnd || ranked[at]!.bEnd > bEnd),
      );
  };
  const finders: Finder[] = [
    pairsOf("sure"),
    pairsOf("likely"),
    (gap) => findSpelledTokens(texts, gap),
    pairsOf("minor"),
    (gap) => findStandIns(texts, gap),
  ];
  const fill = (gap: Gap, level: number): void => {
    if (level === finders.length) return linkWhitespace(texts, gap, link);
    const found = finders[level]!(gap);
    if (found.length === 0) return fill(gap, level + 1);
    walk(
      gap,
      found,
      (rest) => linkIfRead(texts, rest, link) || fill(rest, level + 1),
      (pair) => {
        if (!("rank" in pair) || !linkIfRead(texts, pair, link)) {
          link(
            pair.aStart,
            pair.aEnd,
            pair.bStart,
            pair.bEnd,
          );
        }
      },
    );
  };
  fill(all, 0);
}

/** What is inside the quotes of a text, or under its header. Those may look like the start of the content. */
function contentOf(old: string): { aStart: number; aEnd: number } | undefined {
  if (/^["']./s.test(old) && old.at(-1) === old[0]) {
    return { aStart: 1, aEnd: old.length - 1 };
  }
  const header = HEADER.exec(old);
  return header ? { aStart: header[0].length, aEnd: old.length } : undefined;
}

/** Links all of a gap, if it can be read exactly. */
function linkIfRead(texts: Texts, gap: Gap, link: Link): boolean {
  const { aStart, aEnd, bStart, bEnd } = gap;
  if (bStart === bEnd) return true;
  if (texts.old.slice(aStart, aEnd) === texts.result.slice(bStart, bEnd)) {
    link(aStart, aEnd, bStart, bEnd);
    return true;
  }
  const found = readGap(texts, gap);
  if (!found) return false;
  walk(
    gap,
    found,
    (rest) => linkWhitespace(texts, rest, link),
    ({ aStart, aEnd, bStart, bEnd }) => link(aStart, aEnd, bStart, bEnd),
  );
  return true;
}

/** Visits the ranges that were found in a gap, and what is left around each, in order. */
function walk(
  gap: Gap,
  found: Gap[],
  visitRest: (rest: Gap) => void,
  visitFound: (found: Gap) => void,
): void {
  let { aStart, bStart } = gap;
  for (const one of found) {
    visitRest({ aStart, aEnd: one.aStart, bStart, bEnd: one.bStart });
    visitFound(one);
    ({ aEnd: aStart, bEnd: bStart } = one);
  }
  visitRest({ aStart, aEnd: gap.aEnd, bStart, bEnd: gap.bEnd });
}
