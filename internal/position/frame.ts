/** Draws a source line with carets under a span. */

import { splitGraphemes } from "unicode-segmenter/grapheme";
import { escapeInvisible } from "../core/messages.ts";
import { CONTEXT } from "../core/origin.ts";
import { isHighSurrogate, isLowSurrogate } from "../unicode/utf16.ts";
import { textWidth } from "../unicode/width.ts";

const MAX_COLUMNS = 100;
/** Columns kept before the span when a line has to be cut on both sides. */
const LEAD_COLUMNS = 30;
const TAB_COLUMNS = 4;

/** One grapheme as it is drawn. */
interface Cell {
  text: string;
  width: number;
  /** Where it ends, in units from the start of the span. */
  end: number;
}

/**
 * `before` and `after` are the line on each side of the span's start; one that
 * is `CONTEXT` units long was cut short. `length` is the span's, in units.
 */
export function drawFrame(
  label: string,
  before: string,
  after: string,
  length: number,
): string {
  const cutBefore = before.length >= CONTEXT;
  const cutAfter = after.length >= CONTEXT;
  if (cutBefore && isLowSurrogate(before.charCodeAt(0))) {
    before = before.slice(1);
  }
  if (cutAfter && isHighSurrogate(after.charCodeAt(after.length - 1))) {
    after = after.slice(0, -1);
  }
  const cells = toCells(before + after, -before.length);
  // The grapheme at a cut may be incomplete.
  if (cutBefore && cells[0]!.end <= 0) cells.shift();
  if (cutAfter && (cells.at(-2)?.end ?? 0) > 0) cells.pop();

  const first = cells.filter((cell) => cell.end <= 0).length;
  const last = first + 1 +
    cells.filter((cell) => cell.end > 0 && cell.end < length).length;
  const [from, to] = windowAround(cells, first);
  const opening = cutBefore || from > 0 ? "…" : "";
  const closing = cutAfter || to < cells.length ? "…" : "";
  const line = cells.slice(from, to).map((cell) => cell.text).join("");
  const indent = opening.length + widthOf(cells.slice(from, first));
  const carets = length > 0
    ? widthOf(cells.slice(first, Math.min(last, to)))
    : 0;
  return `${label} | ${opening}${line}${closing}\n` +
    `${" ".repeat(label.length)} | ${" ".repeat(indent)}` +
    "^".repeat(Math.max(carets, 1));
}

function toCells(line: string, end: number): Cell[] {
  let column = 0;
  return Array.from(splitGraphemes(line), (grapheme) => {
    const text = grapheme === "\t"
      ? " ".repeat(TAB_COLUMNS - column % TAB_COLUMNS)
      : escapeInvisible(grapheme);
    const width = textWidth(text);
    column += width;
    end += grapheme.length;
    return { text, width, end };
  });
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
