/** Step 1, for a whole new text: finds small changes that make it of the old one. */

import { bisect } from "../core/bisect.ts";
import { visitLineDifferences } from "../diff/line_differences.ts";
import { sharedLength } from "../unicode/search.ts";
import { splitsPair } from "../unicode/utf16.ts";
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
  if (isExact) return fitAll(old, compare(old, changed), isSimple);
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
    const fitted = isSimple(change.start, change.end) ? [change] : fit(
      old,
      change,
      (start, end) =>
        start >= reached && end <= (found[at + 1]?.start ?? old.length) &&
        isSimple(start, end),
    );
    reached = fitted.at(-1)?.end ?? reached;
    return fitted;
  });
}

function compare(old: string, changed: string): Change[] {
  const changes: Change[] = [];
  visitLineDifferences(old, changed, (start, end, newStart, newEnd) => {
    const change = { start, end, text: changed.slice(newStart, newEnd) };
    // A line break or a tab that is on both sides stays, as it may be an escape in the source.
    const hasSameSpaces =
      old.slice(start, end).replace(NOT_CONTROL_SPACE, "") ===
        change.text.replace(NOT_CONTROL_SPACE, "");
    if (!hasSameSpaces) changes.push(change);
    else {for (const part of splitAt(CONTROL_SPACE, old, change)) {
        changes.push(part);
      }}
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

/** Makes a change that reaches across markup, or the like, into changes that keep each word on its side. */
function fit(old: string, change: Change, isSimple: IsSimple): Change[] {
  const { start, end, text } = change;
  if (text === "") {
    // A word can go with the space on either side.
    if (old[start - 1] === old[end - 1] && isSimple(start - 1, end - 1)) {
      return [{ start: start - 1, end: end - 1, text }];
    }
    return old[start] === old[end] && isSimple(start + 1, end + 1)
      ? [{ start: start + 1, end: end + 1, text }]
      : [change];
  }
  return splitAt(/\n/g, old, toWholeWords(old, change, isSimple))
    .flatMap((line) => splitAt(/ /g, old, line))
    .flatMap((word) =>
      /\s/.test(old.slice(word.start, word.end)) ? word : fitWord(old, word)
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
  const text = old.slice(start, change.start) + change.text +
    old.slice(change.end, end);
  return { start, end, text };
}

/** Changes only the letters that differ. */
function fitWord(old: string, { start, end, text }: Change): Change[] {
  const removed = old.slice(start, end);
  if (
    removed.length === text.length &&
    removed.toLowerCase() === text.toLowerCase()
  ) {
    return text.split("").flatMap((unit, at) =>
      unit === removed[at]
        ? []
        : { start: start + at, end: start + at + 1, text: unit }
    );
  }
  const most = Math.min(removed.length, text.length);
  let head = sharedLength(removed, 0, text, 0, most);
  if (splitsPair(removed, head)) head--;
  let tail = 0;
  while (head + tail < most && removed.at(-1 - tail) === text.at(-1 - tail)) {
    tail++;
  }
  if (splitsPair(removed, removed.length - tail)) tail--;
  return [{
    start: start + head,
    end: end - tail,
    text: text.slice(head, text.length - tail),
  }];
}

/** Keeps the first `separator`, which is one unit, on one side for the first on the other, and so on. */
function splitAt(separator: RegExp, old: string, change: Change): Change[] {
  const removed = old.slice(change.start, change.end);
  const theirs = change.text.matchAll(separator);
  const parts: Change[] = [];
  let [from, newFrom] = [0, 0];
  const add = (to: number, newTo: number) => {
    const text = change.text.slice(newFrom, newTo);
    if (text === removed.slice(from, to)) return;
    parts.push({ start: change.start + from, end: change.start + to, text });
  };
  for (const ours of removed.matchAll(separator)) {
    const { value: other } = theirs.next();
    if (!other) break;
    add(ours.index, other.index);
    from = ours.index + 1;
    newFrom = other.index + 1;
  }
  add(removed.length, change.text.length);
  return parts;
}
