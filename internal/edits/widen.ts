/** The end of step 1: makes each change cover only whole things, and joins those that cannot be written apart. */

import { isHighSurrogate, splitsPair } from "../unicode/utf16.ts";
import { ANY_BREAK, type Change, isBreakUnit } from "./change.ts";
import type { TextInSource } from "./text_in_source.ts";

/** Unless it `isExact`, the only way to swap a line break is to take the CR from a CRLF. */
export function widenChanges(
  source: TextInSource,
  changes: Change[],
  isExact: boolean,
): Change[] {
  const { text: old } = source;
  // Whether a change splits or makes a CRLF may depend on the one that it touches.
  const joined = changes.length < 2
    ? changes
    : join(source, changes, ({ start, end }) => [start, end]);
  const widened = join(source, joined, (change) => {
    const [start, end] = toWholeCharacters(old, change);
    return [
      source.edgeOfReplacement(start, -1),
      source.edgeOfReplacement(end, 1),
    ];
  });
  const droppedCrs = new Set(
    joined.filter(({ start, end, text }) => text === "" && end === start + 1)
      .map(({ start }) => start),
  );
  for (const change of widened) {
    const { start, end, text } = change;
    change.swapsBreak = isOneBreak(text) && isOneBreak(old.slice(start, end)) &&
      (isExact || (droppedCrs.has(start) && end === start + 2));
  }
  return widened;
}

function isOneBreak(text: string): boolean {
  return isBreakUnit(text) || text === "\r\n";
}

/** Out of the middle of a CRLF or a surrogate pair, of the old text or the new. */
function toWholeCharacters(
  old: string,
  { start, end, text }: Change,
): [start: number, end: number] {
  const isJoined = (left = "", right = "") =>
    left === "\r"
      ? right === "\n"
      : isHighSurrogate(left.charCodeAt(0)) && splitsPair(left + right, 1);
  const [before, after] = [old[start - 1], old[end]];
  const splitsStart = isJoined(before, old[start]) ||
    isJoined(before, text[0] ?? after);
  const splitsEnd = isJoined(old[end - 1], after) ||
    isJoined(text.at(-1) ?? before, after);
  return [start - +splitsStart, end + +splitsEnd];
}

/** Joins changes that overlap once they are widened, or that touch and together decide what a line is. */
function join(
  source: TextInSource,
  changes: Change[],
  widen: (change: Change) => [start: number, end: number],
): Change[] {
  const { text: old } = source;
  const groups: Change[] = [];
  /** The end of the last change, up to which its group has text. */
  let done = 0;
  /** Whether the new text is at the start of a line there. */
  let isAtLineStart = false;
  /** Whether the group takes a line break away, and so may bring hidden text to its end. */
  let spansLines = false;
  const close = () => {
    const last = groups.at(-1);
    if (last) last.text += old.slice(done, last.end);
  };
  for (const change of changes) {
    const [start, end] = widen(change);
    const last = groups.at(-1);
    if (
      last && (start < last.end ||
        (start === last.end &&
          (isAtLineStart || spansLines || source.startsLine(start))))
    ) {
      last.text += old.slice(done, change.start) + change.text;
      last.end = Math.max(last.end, end);
    } else {
      close();
      const text = old.slice(start, change.start) + change.text;
      groups.push({ start, end, text });
      isAtLineStart = source.startsLine(start);
      spansLines = false;
    }
    spansLines ||= ANY_BREAK.test(old.slice(start, end));
    if (change.text !== "") isAtLineStart = isBreakUnit(change.text.at(-1));
    done = change.end;
  }
  close();
  return groups;
}
