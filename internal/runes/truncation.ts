/** Cuts a text down to a limit, between graphemes. */

import { countGraphemes, splitGraphemes } from "unicode-segmenter/grapheme";
import type { AnyString, Derived } from "../core/types.ts";
import { edit, piece } from "../track/derive.ts";
import { ESCAPE_SEQUENCE, withoutEscapes } from "../unicode/escapes.ts";
import { countRunes } from "../unicode/rune_walk.ts";
import { countBytes } from "../unicode/utf8.ts";
import { graphemeWidth, textWidth } from "../unicode/width.ts";

type Measure = (text: string) => number;
/** How to measure any text, and a quicker way for a single grapheme. */
type Ruler = [text: Measure, grapheme?: Measure];

export const UNITS = ["grapheme", "rune", "byte", "utf16", "width"] as const;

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
): Derived<S> {
  const value = text.valueOf();
  const shown = unit === "width" || unit === "wide"
    ? withoutEscapes(value)
    : value;
  const [measure, sizeOf = measure] = RULERS[unit];
  let end = fitGraphemes(shown, max, sizeOf);
  if (end === shown.length) return piece(text, value, 0);

  let mark = "";
  // More than one round only if the ellipsis fuses with the text and widens it.
  for (
    let room = max - measure(ellipsis);
    mark !== ellipsis && room >= 0;
    room--
  ) {
    end = fitGraphemes(shown, room, sizeOf);
    if (measure(shown.slice(0, end) + ellipsis) <= max) mark = ellipsis;
  }
  if (mark === "" && shown === value) {
    return piece(text, value.slice(0, end), 0);
  }
  return edit(text, (out) => {
    // Escapes before the cut move it on. Those after it are kept, so that a colour still closes.
    const after: number[] = [];
    ESCAPE_SEQUENCE.lastIndex = 0;
    for (let found; shown !== value && (found = ESCAPE_SEQUENCE.exec(value));) {
      if (found.index <= end) end += found[0].length;
      else after.push(found.index, ESCAPE_SEQUENCE.lastIndex);
    }
    out.keep(0, end);
    out.insert(end, mark);
    for (let at = 0; at < after.length; at += 2) {
      out.keep(after[at]!, after[at + 1]!);
    }
  });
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
