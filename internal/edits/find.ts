/** Step 1, for a whole new text: finds small changes that make it of the old one. */

import { bisect } from "../core/bisect.ts";
import { trimShared } from "../diff/differences.ts";
import { visitLineDifferences } from "../diff/line_differences.ts";
import { type Change, withLf } from "./change.ts";

/** Whether a range of the old text can be replaced as a whole, with no loss. */
export type IsSimple = (start: number, end: number) => boolean;

/** Any whitespace but the space. */
const CONTROL_SPACE = /[^\S ]/g;
const NOT_CONTROL_SPACE = /[\S ]+/g;
/** Of a script that has spaces between its words. */
const WORD_UNIT = /[\p{LC}\p{N}]/u;

/** Unless it `isExact`, the kind of a line break is no difference. */
export function findChanges(
  old: string,
  changed: string,
  isExact: boolean,
  isSimple: IsSimple,
): Change[] {
  if (isExact || !(old.includes("\r") || changed.includes("\r"))) {
    return fitAll(old, compare(old, changed), isSimple);
  }
  const folded = withLf(old);
  const toOld = indicesInto(old);
  return fitAll(
    folded,
    compare(folded, withLf(changed)),
    (start, end) => isSimple(toOld(start), toOld(end)),
  ).map(({ start, end, text }) =>
    keepingBreaksApart(old, { start: toOld(start), end: toOld(end), text })
  );
}

function fitAll(old: string, found: Change[], isSimple: IsSimple): Change[] {
  let reached = 0;
  return found.flatMap((change, at) => {
    const { start, end, text } = change;
    // New text beside markup could still land on the wrong side of it.
    const reach = text === "" ? 0 : 1;
    const next = found[at + 1]?.start ?? old.length;
    const isFree: IsSimple = (from, to) =>
      from >= reached && to <= next && isSimple(from, to);
    const fitted = start === end ||
        isSimple(Math.max(start - reach, 0), Math.min(end + reach, old.length))
      ? [change]
      : fit(old, change, isSimple, isFree);
    reached = fitted.at(-1)?.end ?? reached;
    return fitted;
  });
}

function compare(old: string, changed: string): Change[] {
  const changes: Change[] = [];
  visitLineDifferences(old, changed, (start, end, newStart, newEnd) => {
    const change = { start, end, text: changed.slice(newStart, newEnd) };
    // A line break or a tab that is on both sides stays, as it may be an escape in the source.
    const spaces = old.slice(start, end).replace(NOT_CONTROL_SPACE, "");
    const parts =
      spaces !== "" && spaces === change.text.replace(NOT_CONTROL_SPACE, "")
        ? splitAt(CONTROL_SPACE, old, change)
        : [change];
    for (const part of parts) changes.push(part);
  });
  return changes;
}

/** Gives the index of `old` for one of `withLf(old)`. */
function indicesInto(old: string): (index: number) => number {
  const shortened = Array.from(
    old.matchAll(/\r\n/g),
    ({ index }, count) => index - count,
  );
  return (index) =>
    index + bisect(0, shortened.length, (at) => shortened[at]! >= index);
}

/** An LF that came to follow a lone CR would make one break of two. */
function keepingBreaksApart(old: string, change: Change): Change {
  const { start, end, text } = change;
  return old[start - 1] === "\r" && (text[0] ?? old[end]) === "\n"
    ? { start, end, text: `\n${text}` }
    : change;
}

/** A word can be removed with the space on either side, and one of those may be simple. */
function slid(old: string, change: Change, isFree: IsSimple): Change {
  const { start, end, text } = change;
  if (old[start - 1] === old[end - 1] && isFree(start - 1, end - 1)) {
    return { start: start - 1, end: end - 1, text };
  }
  return old[start] === old[end] && isFree(start + 1, end + 1)
    ? { start: start + 1, end: end + 1, text }
    : change;
}

/** Makes a change that reaches across markup, or the like, into changes that keep each word on its side. What `isFree` is simple, and in no other change. */
function fit(
  old: string,
  found: Change,
  isSimple: IsSimple,
  isFree: IsSimple,
): Change[] {
  const change = toWholeWords(old, found, isFree);
  if (change.text.trim() === "" && found.text === "") {
    return [slid(old, found, isFree)];
  }
  return splitAt(/\n/g, old, change, isSimple)
    .flatMap((line) => splitAt(/ /g, old, line, isSimple))
    .flatMap((word) =>
      isSimple(word.start, word.end) ||
        /\s/.test(old.slice(word.start, word.end))
        ? word
        : fitWord(old, word, isSimple)
    );
}

/** Or `big cat` would become `rat` by keeping the `at` of a word that is gone. */
function toWholeWords(old: string, change: Change, isSimple: IsSimple): Change {
  let { start, end } = change;
  if (!/\s/.test(old.slice(start, end))) return change;
  const isInWord = (index: number) =>
    WORD_UNIT.test(old[index - 1] ?? "") && WORD_UNIT.test(old[index] ?? "");
  while (isInWord(start) && isSimple(start - 1, start + 1)) start--;
  while (isInWord(end) && isSimple(end - 1, end + 1)) end++;
  // Then the space before some markup can stay in place of this one, which is inside it.
  if (
    old[end] === " " && isSimple(end - 1, end + 1) &&
    countSpaces(old.slice(start, end)) > countSpaces(change.text)
  ) end++;
  const text = old.slice(start, change.start) + change.text +
    old.slice(change.end, end);
  return { start, end, text };
}

function countSpaces(text: string): number {
  return text.split(" ").length - 1;
}

/** Changes only the letters that differ. */
function fitWord(
  old: string,
  { start, end, text }: Change,
  isSimple: IsSimple,
): Change[] {
  const removed = old.slice(start, end);
  if (
    removed.length === text.length &&
    removed.toLowerCase() === text.toLowerCase()
  ) {
    const parts: Change[] = [];
    text.split("").forEach((unit, at) => {
      if (unit === removed[at]) return;
      const [last, index] = [parts.at(-1), start + at];
      if (last?.end !== index || !isSimple(index - 1, index + 1)) {
        parts.push({ start: index, end: index, text: "" });
      }
      parts.at(-1)!.end++;
      parts.at(-1)!.text += unit;
    });
    return parts;
  }
  const { aStart, aEnd, bStart, bEnd } = trimShared(removed, text, {
    aStart: 0,
    aEnd: removed.length,
    bStart: 0,
    bEnd: text.length,
  });
  return [{
    start: start + aStart,
    end: start + aEnd,
    text: text.slice(bStart, bEnd),
  }];
}

/**
 * Keeps as many of a `separator`, which is one unit, as both sides have. If the
 * old side has more, those that are not simple, or stand beside markup, are kept first.
 */
function splitAt(
  separator: RegExp,
  old: string,
  { start, end, text }: Change,
  isSimple: IsSimple = () => true,
): Change[] {
  const theirs = Array.from(text.matchAll(separator), ({ index }) => index);
  let ours = Array.from(
    old.slice(start, end).matchAll(separator),
    ({ index }) => start + index,
  );
  if (ours.length > theirs.length) {
    const rank = (index: number) =>
      +isSimple(index, index + 1) +
      +isSimple(Math.max(index - 1, 0), index + 2);
    ours = ours.map((index) => [rank(index), index] as const)
      .sort((a, b) => a[0] - b[0]).slice(0, theirs.length)
      .map(([, index]) => index).sort((a, b) => a - b);
  }
  return [...ours, end].map((to, at) => ({
    start: at === 0 ? start : ours[at - 1]! + 1,
    end: to,
    text: text.slice(
      at === 0 ? 0 : theirs[at - 1]! + 1,
      at === ours.length ? undefined : theirs[at],
    ),
  })).filter((part) => part.text !== old.slice(part.start, part.end));
}
