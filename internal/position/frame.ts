/** Lays out one source line in terminal columns, for code frames and diagnostics. */

import { splitGraphemes } from "unicode-segmenter/grapheme";
import { bisect } from "../core/bisect.ts";
import { invisiblePattern, spellOut } from "../core/messages.ts";
import type { ExcerptLine } from "../report/diagnostic.ts";
import { lazyPattern } from "../unicode/lazy_pattern.ts";
import { countRunes } from "../unicode/rune_walk.ts";
import {
  isHighSurrogate,
  isLowSurrogate,
  splitsPair,
} from "../unicode/utf16.ts";
import { graphemeWidth, plainWidth } from "../unicode/width.ts";

const MAX_COLUMNS = 100;
/** Columns kept before the focus when a line has to be cut on both sides. */
const LEAD_COLUMNS = 30;
const TAB_COLUMNS = 4;
const PRINTABLE_ASCII = /^[ -~]*$/;
/** Whatever is spelled out, or may share a grapheme with its neighbour. */
const notPlainPattern = lazyPattern(
  String
    .raw`[\p{C}\p{M}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}\p{Grapheme_Extend}\p{Emoji_Modifier}\u0d4e\u0e33\u0eb3\u1100-\u11ff\u2800\ua960-\ua97f\ud7b0-\ud7ff\u{11000}-\u{16fff}\u{1f1e6}-\u{1f1ff}]`,
  "u",
);

/** Where marks go under a drawn line, in terminal columns. */
export interface Underline {
  indent: number;
  /** At least 1. */
  width: number;
}

/** What is shown of a line. Its functions take columns of the source. */
export interface DrawnLine {
  text: string;
  /** Whether the character at a column, or the line's end, is in view. */
  shows(column: number): boolean;
  /** For as much of a range as is in view. */
  underline(start: number, end: number): Underline;
}

/** One grapheme, or one character that is spelled out, as it is drawn. */
interface Cell {
  text: string;
  width: number;
  /** The source column at which it ends. */
  end: number;
}

/**
 * Draws a line so that the column `focus` is in view. If the range from there
 * to `focusEnd` is one hidden character, it is spelled out whatever its job.
 */
export function drawLine(
  line: ExcerptLine,
  focus: number,
  focusEnd = focus,
): DrawnLine {
  const { cutBefore, cutAfter } = line;
  if (
    !cutBefore && !cutAfter && line.text.length <= MAX_COLUMNS &&
    !line.text.includes("##")
  ) {
    if (PRINTABLE_ASCII.test(line.text)) return drawPlainly(line, asciiWidth);
    const fits = 2 * line.text.length <= MAX_COLUMNS ||
      plainWidth(line.text) <= MAX_COLUMNS;
    if (fits && !notPlainPattern().test(line.text)) {
      return drawPlainly(line, plainWidth);
    }
  }
  let { text, column } = line;
  if (cutBefore && isLowSurrogate(text.charCodeAt(0))) {
    text = text.slice(1);
    column++;
  }
  if (cutAfter && isHighSurrogate(text.charCodeAt(text.length - 1))) {
    text = text.slice(0, -1);
  }
  const cells = toCells(text, column, focus, focusEnd);
  // The grapheme at a cut may be incomplete.
  if (cutBefore && (cells[0]?.end ?? Infinity) <= focus) {
    column = cells.shift()!.end;
  }
  if (cutAfter && (cells.at(-2)?.end ?? focus) > focus) cells.pop();

  const cellAt = (at: number) =>
    bisect(0, cells.length, (index) => cells[index]!.end > at);
  const [from, to] = windowAround(cells, cellAt(focus));
  const opening = cutBefore || from > 0 ? "…" : "";
  const closing = cutAfter || to < cells.length ? "…" : "";
  return {
    text: opening + cells.slice(from, to).map((cell) => cell.text).join("") +
      closing,
    shows: (at) =>
      at >= (cells[from - 1]?.end ?? column) &&
      (cellAt(at) < to ||
        (closing === "" && at === (cells.at(-1)?.end ?? column))),
    underline(start, end) {
      const first = Math.max(cellAt(start), from);
      const last = end > start ? Math.min(cellAt(end - 1) + 1, to) : first;
      return {
        indent: opening.length + widthOf(cells.slice(from, first)),
        width: Math.max(widthOf(cells.slice(first, last)), 1),
      };
    },
  };
}

/** A short line in which each rune is a grapheme, and is drawn as it is. */
function drawPlainly(
  { text, column }: ExcerptLine,
  measure: typeof asciiWidth,
): DrawnLine {
  return {
    text,
    shows: (at) => at >= column && at <= column + text.length,
    underline(start, end) {
      let from = Math.min(Math.max(start - column, 0), text.length);
      if (splitsPair(text, from)) from--;
      const to = end > start ? Math.min(end - column, text.length) : from;
      return {
        indent: measure(text, 0, from),
        width: Math.max(measure(text, from, to), 1),
      };
    },
  };
}

function asciiWidth(_text: string, start: number, end: number): number {
  return end - start;
}

function toCells(
  line: string,
  column: number,
  focus: number,
  focusEnd: number,
): Cell[] {
  const cells: Cell[] = [];
  let used = 0;
  let end = column;
  const add = (length: number, text: string, width: number) => {
    used += width;
    cells.push({ text, width, end: end += length });
  };
  const addUpTo = (index: number) => {
    for (const grapheme of splitGraphemes(line.slice(end - column, index))) {
      add(grapheme.length, grapheme, graphemeWidth(grapheme));
    }
  };
  const pattern = invisiblePattern();
  pattern.lastIndex = 0;
  for (let found; (found = pattern.exec(line));) {
    const { 0: hidden, 1: idle, index } = found;
    const isFocus = column + index === focus &&
      focusEnd - focus === hidden.length && countRunes(hidden) === 1;
    if (!idle && !isFocus) continue;
    addUpTo(index);
    const text = hidden === "\t"
      ? " ".repeat(TAB_COLUMNS - used % TAB_COLUMNS)
      : spellOut(hidden);
    add(hidden.length, text, text.length);
  }
  addUpTo(line.length);
  return cells;
}

/** The range of cells to draw: it fits `MAX_COLUMNS` and holds `first`. */
function windowAround(cells: Cell[], first: number): [number, number] {
  let from = first;
  let to = first;
  let used = 0;
  const takes = (cell: Cell | undefined, limit: number) => {
    if (cell === undefined || used + cell.width > limit) return false;
    used += cell.width;
    return true;
  };
  while (takes(cells[from - 1], LEAD_COLUMNS)) from--;
  while (takes(cells[to], MAX_COLUMNS)) to++;
  while (takes(cells[from - 1], MAX_COLUMNS)) from--;
  return [from, to];
}

function widthOf(cells: Cell[]): number {
  return cells.reduce((sum, cell) => sum + cell.width, 0);
}
