/**
 * Finds how a map counts lines and columns, which the format leaves open.
 * TypeScript and esbuild end a line at U+2028 and count a byte order mark.
 * PostCSS does neither, and ends no line at a lone CR.
 *
 * Nearly every text reads the same in all those ways. For one that does not,
 * the map is checked against the texts in each, and the best fit is taken. A tie
 * goes to the way of `sourceMap`, whose maps may be too small to tell by.
 */

import { LineTable, type ToolNewline } from "../position/line_table.ts";
import { BYTE_ORDER_MARK, isSpaceUnit } from "../unicode/utf16.ts";
import type { SegmentList } from "./segment_list.ts";

/** The lines and columns of a text, in one way of counting. */
export class Counting extends LineTable {
  constructor(readonly text: string, newline: ToolNewline, skipsMark: boolean) {
    super(text, newline);
    if (skipsMark) this.starts[0] = BYTE_ORDER_MARK.length;
  }

  /** The index at a row and a column, if the text has them. It may be the text's end. */
  indexAt(row: number, column: number): number | undefined {
    const start = this.starts[row];
    if (start === undefined) return undefined;
    const next = this.starts[row + 1] ?? this.text.length + 1;
    return start + column < next ? start + column : undefined;
  }
}

/** The line breaks that tools count in a file of this name. */
export function newlineOf(name: string): "any" | "script" {
  return /\.[cm]?[jt]sx?$/i.test(name) ? "script" : "any";
}

/** The ways to count a text that differ, from the likeliest: the first of `newlines`, with any mark counted. */
export function countingsOf(
  text: string,
  newlines: readonly ToolNewline[],
): Counting[] {
  const hasSeparator = /[\u2028\u2029]/.test(text);
  const hasLoneCr = /\r(?!\n)/.test(text);
  const distinct = new Set(
    newlines.map((newline) =>
      (newline === "script" ? hasSeparator : hasLoneCr) ? newline : "any"
    ),
  );
  const marks = text.startsWith(BYTE_ORDER_MARK) ? [false, true] : [false];
  return [...distinct].flatMap((newline) =>
    marks.map((skips) => new Counting(text, newline, skips))
  );
}

/**
 * Picks a counting for the code, and one for each source, by the map's numbers.
 * Numbers that are one source have the same list, and get the same answer.
 */
export function bestCountings(
  segments: SegmentList,
  code: Counting[],
  sources: (Counting[] | undefined)[],
): { code: Counting; sources: (Counting | undefined)[] } {
  const isOpen = [code, ...sources].some((list) => list && list.length > 1);
  const trials = code.map((counting) => {
    const fits = isOpen ? fitsOf(segments, counting, sources) : undefined;
    const best = sources.map((list) =>
      list && bestOf(list, (each) => fits?.get(each) ?? 0)
    );
    let fit = 0;
    for (const each of new Set(best)) fit += fits?.get(each) ?? 0;
    return { code: counting, sources: best, fit };
  });
  return bestOf(trials, ({ fit }) => fit);
}

/** A segment scores if it is in both texts, and twice if they have the same visible character there. */
function fitsOf(
  segments: SegmentList,
  code: Counting,
  sources: (Counting[] | undefined)[],
): Map<Counting | undefined, number> {
  const fits = new Map<Counting, number>();
  for (let at = 0; at < segments.length; at++) {
    const here = code.indexAt(segments.line(at), segments.column(at));
    if (here === undefined) continue;
    for (const source of sources[segments.source(at)] ?? []) {
      const there = source.indexAt(
        segments.sourceLine(at),
        segments.sourceColumn(at),
      );
      if (there === undefined) continue;
      const unit = code.text.charCodeAt(here);
      const fit = unit === source.text.charCodeAt(there) && !isSpaceUnit(unit)
        ? 2
        : 1;
      fits.set(source, (fits.get(source) ?? 0) + fit);
    }
  }
  return fits;
}

/** The first of the best. */
function bestOf<T>(list: T[], scoreOf: (item: T) => number): T {
  return list.reduce((best, each) =>
    scoreOf(each) > scoreOf(best) ? each : best
  );
}
