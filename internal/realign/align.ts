/**
 * Lines up a result with the text that it was made of. Each way of finding
 * ranges that belong together leaves gaps, for the next and less certain way.
 */

import { bisect } from "../core/bisect.ts";
import type { Gap } from "../diff/best_match.ts";
import type { Script } from "../track/editor.ts";
import { rolesOf } from "./markup.ts";
import { readGap, spareStepsFor } from "./reading.ts";
import { findSpelledTokens } from "./spelled_tokens.ts";
import { findStandIns } from "./stand_ins.ts";
import { isCopy, type Link, type Texts } from "./texts.ts";
import { findTokenPairs } from "./weights.ts";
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
    const link: Link = ({ aStart, aEnd, bStart, bEnd }) => {
      if (done < bStart) out.insert(out.reached, result.slice(done, bStart));
      out.replace(aStart, aEnd, result.slice(bStart, done = bEnd));
    };
    align(
      { old, result, roles: rolesOf(old), spareSteps: spareStepsFor(old) },
      link,
    );
    out.insert(out.reached, result.slice(done));
  };
}

function align(texts: Texts, link: Link): void {
  const { old, result } = texts;
  const all = { aStart: 0, aEnd: old.length, bStart: 0, bEnd: result.length };
  const content = contentOf(old);
  if (content && linkIfRead(texts, { ...all, ...content }, link)) return;
  if (linkIfRead(texts, all, link)) return;

  const { sure, likely, minor } = findTokenPairs(texts);
  const linkTokens: Link = (pair) =>
    linkIfRead(texts, pair, link) || link(pair);
  const ways: [Finder, Link][] = [
    [(gap) => within(gap, sure), linkTokens],
    [(gap) => within(gap, likely), linkTokens],
    [(gap) => findSpelledTokens(texts, gap), link],
    [(gap) => within(gap, minor), linkTokens],
    [(gap) => findStandIns(texts, gap), link],
  ];
  const fill = (gap: Gap, way: number): void => {
    if (way === ways.length) return linkWhitespace(texts, gap, link);
    const [find, linkFound] = ways[way]!;
    const found = find(gap);
    if (found.length === 0) return fill(gap, way + 1);
    walk(
      gap,
      found,
      linkFound,
      (rest) => linkIfRead(texts, rest, link) || fill(rest, way + 1),
    );
  };
  fill(all, 0);
}

/** Those of some ranges that lie in a gap, in both texts. */
function within({ aStart, aEnd, bStart, bEnd }: Gap, all: Gap[]): Gap[] {
  const first = bisect(
    0,
    all.length,
    (at) => all[at]!.aStart >= aStart && all[at]!.bStart >= bStart,
  );
  let end = first;
  while (end < all.length && all[end]!.aEnd <= aEnd && all[end]!.bEnd <= bEnd) {
    end++;
  }
  return all.slice(first, end);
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
  if (gap.bStart === gap.bEnd) return true;
  if (isCopy(texts, gap)) {
    link(gap);
    return true;
  }
  const found = readGap(texts, gap);
  if (found) {
    walk(gap, found, link, (rest) => linkWhitespace(texts, rest, link));
  }
  return found !== undefined;
}

/** Visits the ranges that were found in a gap, and what is left around each, in order. */
function walk(
  gap: Gap,
  found: Gap[],
  visitFound: Link,
  visitRest: (rest: Gap) => void,
): void {
  let { aStart, bStart } = gap;
  for (const one of found) {
    visitRest({ aStart, aEnd: one.aStart, bStart, bEnd: one.bStart });
    visitFound(one);
    ({ aEnd: aStart, bEnd: bStart } = one);
  }
  visitRest({ aStart, aEnd: gap.aEnd, bStart, bEnd: gap.bEnd });
}
