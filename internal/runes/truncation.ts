/** Cuts a text down to a limit, between graphemes. */

import { countGraphemes, splitGraphemes } from "unicode-segmenter/grapheme";
import type { AnyString, Derived } from "../core/types.ts";
import { edit, piece } from "../track/derive.ts";
import type { Script } from "../track/editor.ts";
import { ESCAPE_SEQUENCE, withoutEscapes } from "../unicode/escapes.ts";
import { countRunes } from "../unicode/rune_walk.ts";
import { countBytes } from "../unicode/utf8.ts";
import { graphemeWidth, textWidth } from "../unicode/width.ts";

type Measure = (text: string) => number;
/** How to measure any text, and a quicker way for a single grapheme. */
type Ruler = [text: Measure, grapheme?: Measure];

export const UNITS = ["grapheme", "rune", "byte", "utf16", "width"] as const;

export const POSITIONS = ["end", "start", "middle"] as const;
/** How much of the room the start of the text gets. */
const HEAD_SHARES = { end: 1, start: 0, middle: 0.5 };

const RULERS: Record<typeof UNITS[number] | "wide", Ruler> = {
  grapheme: [countGraphemes, () => 1],
  rune: [countRunes],
  byte: [countBytes],
  utf16: [(text) => text.length],
  width: [textWidth, graphemeWidth],
  wide: [(text) => textWidth(text, true), (text) => graphemeWidth(text, true)],
};

/** `"wide"` is the width when ambiguous characters are wide. */
export function truncateText<S extends AnyString>(
  text: S,
  max: number,
  unit: keyof typeof RULERS,
  ellipsis: string,
  position: typeof POSITIONS[number],
): Derived<S> {
  const value = text.valueOf();
  const shown = unit === "width" || unit === "wide"
    ? withoutEscapes(value)
    : value;
  const [measure, sizeOf = measure] = RULERS[unit];
  const fitting = fitGraphemes(shown, max, sizeOf);
  if (fitting === shown.length) return piece(text, value, 0);

  /** What stays is the shown text before `head`, and from `tail`. */
  const cutFor = (room: number) => {
    const share = Math.ceil(room * HEAD_SHARES[position]);
    const head = position === "start" ? 0 : fitGraphemes(shown, share, sizeOf);
    const tail = position === "end" ? shown.length : fitLastGraphemes(
      shown,
      head,
      room - measure(shown.slice(0, head)),
      sizeOf,
    );
    return { head, tail };
  };
  // More than one round only if the ellipsis fuses with the text and widens it.
  for (let room = max - measure(ellipsis); room >= 0; room--) {
    const { head, tail } = cutFor(room);
    if (measure(shown.slice(0, head) + ellipsis + shown.slice(tail)) <= max) {
      return edit(
        text,
        cutting(head, ellipsis, tail, shown !== value, position),
      );
    }
  }
  const { head, tail } = cutFor(max);
  return edit(text, cutting(head, "", tail, shown !== value, position));
}

/** Every escape is kept, so that a colour still opens and closes. */
function cutting(
  head: number,
  mark: string,
  tail: number,
  hasEscapes: boolean,
  position: typeof POSITIONS[number],
): Script {
  return (out) => {
    const dropped: [start: number, end: number][] = [];
    ESCAPE_SEQUENCE.lastIndex = 0;
    // Each escape before a cut moves it on.
    for (
      let found;
      hasEscapes && (found = ESCAPE_SEQUENCE.exec(out.old)) &&
      found.index <= tail;
    ) {
      const { index, 0: { length } } = found;
      if (index <= head) head += length;
      else dropped.push([index, index + length]);
      tail += length;
    }
    out.keep(0, head);
    if (position !== "start") out.insert(head, mark);
    for (const [start, end] of dropped) out.keep(start, end);
    if (position === "start") out.insert(tail, mark);
    out.keep(tail, out.old.length);
  };
}

/** The start of the longest run of last graphemes that fits in `room`, and is after `from`. */
function fitLastGraphemes(
  text: string,
  from: number,
  room: number,
  sizeOf: Measure,
): number {
  const rest = text.slice(from);
  let size = 0;
  for (const grapheme of splitGraphemes(rest)) size += sizeOf(grapheme);
  for (const grapheme of splitGraphemes(rest)) {
    if (size <= room) break;
    size -= sizeOf(grapheme);
    from += grapheme.length;
  }
  return from;
}

/** The end of the longest run of whole graphemes that fits in `room`. */
export function fitGraphemes(
  text: string,
  room: number,
  sizeOf: Measure,
): number {
  if (room === Infinity) return text.length;
  let end = 0;
  for (const grapheme of splitGraphemes(text)) {
    room -= sizeOf(grapheme);
    if (room < 0) break;
    end += grapheme.length;
  }
  return end;
}
