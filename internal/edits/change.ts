/** Changes to a text, in its own indices: reads them from a caller, or finds them. */

import { checkInteger, checkIterable, checkOptions } from "../core/checks.ts";
import { invalid, show } from "../core/messages.ts";
import type { AnyString } from "../core/types.ts";
import { unwrap } from "../core/wrapper.ts";
import { visitLineDifferences } from "../diff/line_differences.ts";

export interface Change {
  start: number;
  end: number;
  text: string;
}

export const ANY_BREAK = /\r\n?|\n/;

/** Any whitespace but the space. */
const CONTROL_SPACE = /[^\S ]/;
const NOT_CONTROL_SPACE = /[\S ]+/g;

/** The one error for a change that cannot be written back. */
export function refuse({ start, end, text }: Change, cause: string): never {
  throw new RangeError(
    `Cannot write back the change of [${start}, ${end}] to ${
      show(text)
    }: ${cause}`,
  );
}

/** In order, and without those that change nothing. */
export function readChanges(
  old: string,
  changes: Iterable<{ range: readonly number[]; text: AnyString }>,
): Change[] {
  const all = Array.from(
    checkIterable(changes, "changes", "{ range, text } objects, or a string"),
    (change) => {
      const { range, text } = checkOptions(change, "changes");
      if (!Array.isArray(range) || range.length !== 2) {
        throw new TypeError(invalid("range", "[start, end]", range));
      }
      const start = checkInteger(range[0], "range[0]", 0, old.length);
      return {
        start,
        end: checkInteger(range[1], "range[1]", start, old.length),
        text: unwrap(text),
      };
    },
  ).sort((a, b) => a.start - b.start || a.end - b.end);
  all.forEach((change, at) => {
    const { start, end } = all[at - 1] ?? { start: 0, end: 0 };
    if (change.start < end) {
      refuse(change, `it overlaps the change of [${start}, ${end}]`);
    }
  });
  return all.filter(({ start, end, text }) => old.slice(start, end) !== text);
}

/** Small changes that make `changed` of `old`. The kind of a line break is no difference. */
export function findChanges(old: string, changed: string): Change[] {
  const [a, b] = [old, changed].map((text) => text.replace(/\r\n?/g, "\n")) as [
    string,
    string,
  ];
  let shift = 0;
  let crlf = old.indexOf("\r\n");
  /** From an index of `a`, and they come in order. */
  const toOld = (index: number) => {
    for (; crlf >= 0 && crlf < index + shift; shift++) {
      crlf = old.indexOf("\r\n", crlf + 2);
    }
    return index + shift;
  };
  const changes: Change[] = [];
  visitLineDifferences(a, b, (start, end, newStart, newEnd) => {
    // A line break or a tab that is on both sides stays, as it may be an escape in the source.
    const [removed, added] = [a.slice(start, end), b.slice(newStart, newEnd)];
    const splits = removed.replace(NOT_CONTROL_SPACE, "") ===
      added.replace(NOT_CONTROL_SPACE, "");
    const addedPieces = splits ? added.split(CONTROL_SPACE) : [added];
    (splits ? removed.split(CONTROL_SPACE) : [removed]).forEach((old, at) => {
      const text = addedPieces[at]!;
      if (text !== old) {
        changes.push({
          start: toOld(start),
          end: toOld(start + old.length),
          text,
        });
      }
      start += old.length + 1;
    });
  });
  return changes;
}

/**
 * Widens each change to what can be rewritten, and joins those that then overlap,
 * or that touch and together decide what a line is.
 */
export function widenChanges(
  old: string,
  changes: Change[],
  widen: (change: Change) => [start: number, end: number],
): Change[] {
  const groups: Change[] = [];
  /** The end of the last change, up to which its group has text. */
  let done = 0;
  let endsLine = false;
  const close = () => {
    const last = groups.at(-1);
    if (last) last.text += old.slice(done, last.end);
  };
  for (const change of changes) {
    const [start, end] = widen(change);
    const hasBreak = ANY_BREAK.test(change.text) ||
      ANY_BREAK.test(old.slice(change.start, change.end));
    const last = groups.at(-1);
    if (
      last &&
      (start < last.end ||
        (start === last.end &&
          (hasBreak || endsLine || isAtLineStart(old, last))))
    ) {
      last.text += old.slice(done, change.start) + change.text;
      last.end = Math.max(last.end, end);
      endsLine ||= hasBreak;
    } else {
      close();
      groups.push({
        start,
        end,
        text: old.slice(start, change.start) + change.text,
      });
      endsLine = hasBreak;
    }
    done = change.end;
  }
  close();
  return groups;
}

/** Whether what follows a change may be the first thing on its line, before or after. */
function isAtLineStart(old: string, { start, end, text }: Change): boolean {
  return (start === end || text === "") &&
    startsLine(old, start);
}

/** Whether a change makes an LF of a CRLF. Any other leaves the kind of a line break to the source. */
export function dropsOnlyCr(
  old: string,
  { start, end, text }: Change,
): boolean {
  return text === "" && end === start + 1 && old.startsWith("\r\n", start);
}

export function startsLine(text: string, index: number): boolean {
  return index === 0 || ANY_BREAK.test(text[index - 1]!);
}
