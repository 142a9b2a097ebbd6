/** The source text that located strings point into. */

import {
  breakEndingAt,
  CR,
  LineBreaks,
  type Newline,
  POSITIONS_IN_CRLF,
} from "../core/line_breaks.ts";
import type { Position } from "../core/types.ts";
import { BYTE_ORDER_MARK, unpin } from "../unicode/utf16.ts";

/** How many units of its line a text can recall on each side of its start. */
export const CONTEXT = 128;

interface Lines {
  /** As far as they were asked for: many origins may be slices of one huge text. */
  starts: number[];
  /** Finds the next one, until all are found. */
  breaks: LineBreaks | undefined;
  /** The row last asked for. The next question is mostly near it. */
  row: number;
}

/** Index 0 needs no search. */
const AT_START: Lines = { starts: [0], breaks: undefined, row: 0 };

/** The lines of origins that a deep copy made, which have no private fields. */
const copiedLines = /* @__PURE__ */ new WeakMap<Origin, Lines>();

/** The lines that one call of `locate`, or one scan, has. It tells sources without a name apart. */
export interface Claim {
  readonly id: symbol;
  readonly firstLine: number;
  readonly lastLine: number;
}

/** What an origin knows of its source, besides its own text. */
export interface Surroundings {
  newline?: Newline;
  /** The part of the first line that comes before the text. */
  prequel?: string;
  /** Gives the start of what follows the text, as far as a scanner has read. */
  sequel?: (() => string) | undefined;
  /** Whether the source may go on after the text. */
  isOpen?: boolean;
  /** Whether the text is only a stand-in, which has the lines of the source but none of its characters. */
  isOutline?: boolean;
  /** That of the whole, if the text is a chunk or an excerpt. */
  claim?: Claim | undefined;
  /** Whether any byte order mark was dropped before the text, so that U+FEFF is a character at its start too. */
  isPastBom?: boolean;
  /** The last line break before the text, if it is known. */
  breakBefore?: string | undefined;
}

/**
 * A piece of a source: a located text, or one chunk of a scan. Its public
 * fields never change, so it survives a deep copy and a deep freeze.
 */
export class Origin {
  #lines: Lines | undefined;
  readonly newline: Newline;
  readonly prequel: string;
  readonly sequel: (() => string) | undefined;
  readonly isOpen: boolean;
  readonly isOutline: boolean;
  readonly isPastBom: boolean;
  readonly breakBefore: string | undefined;
  /** Only an `id` if this is the whole, as its lines are counted late. */
  private readonly whole: Claim | symbol;

  constructor(
    readonly text: string,
    readonly start: Position,
    {
      newline = "any",
      prequel = "",
      sequel,
      isOpen = false,
      isOutline = false,
      claim,
      isPastBom = false,
      breakBefore,
    }: Surroundings = {},
  ) {
    this.newline = newline;
    this.prequel = prequel;
    this.sequel = sequel;
    this.isOpen = isOpen;
    this.isOutline = isOutline;
    this.isPastBom = isPastBom;
    this.breakBefore = breakBefore;
    this.whole = claim ?? Symbol();
  }

  /** Whether the text starts with a byte order mark, which takes no column. Further on in a source, U+FEFF is a character. */
  get hasBom(): boolean {
    return this.start.offset === 0 && this.text[0] === BYTE_ORDER_MARK &&
      !this.isPastBom;
  }

  /** Linear time in the text that no call has reached yet, and else at most logarithmic. */
  positionAt(index: number): Position {
    const { start } = this;
    let { line, column } = start;
    const { starts, row } = this.linesAt(index);
    line += row;
    if (row > 0) column = index - starts[row]! + 1;
    else if (index > 0) column += this.hasBom ? index - 1 : index;
    const offset = start.offset + index;
    const position = start.source === undefined
      ? { line, column, offset }
      : { source: start.source, line, column, offset };
    if (this.splitsCrlf(index)) POSITIONS_IN_CRLF.add(position);
    return position;
  }

  /** Up to `CONTEXT` units of the line, before `index`. A byte order mark is not part of it. */
  lineBefore(index: number): string {
    const { starts, row } = this.linesAt(index);
    const lineStart = row === 0 ? +this.hasBom : starts[row]!;
    const text = this.text.slice(Math.max(lineStart, index - CONTEXT), index);
    return row === 0 ? (this.prequel + text).slice(-CONTEXT) : text;
  }

  /** Up to `CONTEXT` units of the line, from `index`, without its break. */
  lineAfter(index: number): string {
    if (index === 0 && this.hasBom) index++;
    const text = this.text.slice(index, index + CONTEXT) +
      (this.sequel?.() ?? "");
    const breaks = new LineBreaks(text, this.newline);
    return text.slice(
      0,
      Math.min(CONTEXT, breaks.next() ? breaks.start : CONTEXT),
    );
  }

  /**
   * Where a line of the source starts, if any of it is here, and whether its
   * end may be missing.
   */
  findLine(line: number): { index: number; isCut: boolean } | undefined {
    const row = line - this.start.line;
    const { starts } = this.linesPast(0, row);
    const index = starts[row];
    if (index === undefined || index === this.text.length) return undefined;
    const isCut = this.isOpen && row === starts.length - 1 &&
      !/[\r\n]/.test(this.sequel?.() ?? "");
    return { index, isCut };
  }

  /** An origin for `length` units from `index` that does not pin this one. */
  excerpt(index: number, length: number): Origin {
    const end = index + length + CONTEXT;
    const { starts, row } = this.linesAt(index);
    return new Origin(
      unpin(this.text.slice(index, end)),
      this.positionAt(index),
      {
        newline: this.newline,
        prequel: unpin(this.lineBefore(index)),
        sequel: end >= this.text.length ? this.sequel : undefined,
        isOpen: this.isOpen || end < this.text.length,
        isOutline: this.isOutline,
        claim: this.claim(),
        isPastBom: this.isPastBom,
        breakBefore: breakEndingAt(this.text, starts[row]!) ??
          this.breakBefore,
      },
    );
  }

  claim(): Claim {
    const { whole, start, text } = this;
    if (typeof whole !== "symbol") return whole;
    const lastLine = start.line +
      this.linesAt(Math.max(text.length - 1, 0)).row;
    return { id: whole, firstLine: start.line, lastLine };
  }

  /** The last column of a line, with its break, if its end is here. */
  lastColumnOf(line: number): number | undefined {
    const row = line - this.start.line;
    const { starts } = this.linesPast(0, row);
    const isLast = row === starts.length - 1;
    if (starts[row] === undefined) return undefined;
    if (!isLast) return this.positionAt(starts[row + 1]! - 1).column;
    return this.isOpen ? undefined : this.positionAt(this.text.length).column;
  }

  private splitsCrlf(index: number): boolean {
    const { text } = this;
    const isAfterCr = index > 0
      ? text.charCodeAt(index - 1) === CR
      : this.prequel.endsWith("\r");
    return isAfterCr &&
      (text[index] ?? this.sequel?.()[0]) === "\n";
  }

  /** The lines, with `row` set to the number of line breaks that end at or before `index`. */
  private linesAt(index: number): Readonly<Lines> {
    if (index === 0) return AT_START;
    const { text } = this;
    // A CRLF may be cut in two.
    if (
      index === text.length && text.endsWith("\r") &&
      this.sequel?.()[0] === "\n"
    ) index--;
    const lines = this.linesPast(index, 0);
    const { starts, row } = lines;
    let low = 0;
    let high = starts.length - 1;
    if (starts[row]! <= index) {
      low = row;
      if (row + 2 <= high && starts[row + 2]! > index) high = row + 1;
    }
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (starts[middle]! <= index) low = middle;
      else high = middle - 1;
    }
    lines.row = low;
    return lines;
  }

  /** The lines, with one that starts after both `index` and `row` if the text has it. */
  private linesPast(index: number, row: number): Lines {
    const lines = this.lines();
    const { starts } = lines;
    while (
      lines.breaks && (lines.breaks.end <= index || starts.length <= row + 1)
    ) {
      if (lines.breaks.next()) starts.push(lines.breaks.end);
      else lines.breaks = undefined;
    }
    return lines;
  }

  private lines(): Lines {
    if (#lines in (this as object)) return this.#lines ??= this.firstLine();
    if (!copiedLines.has(this)) copiedLines.set(this, this.firstLine());
    return copiedLines.get(this)!;
  }

  private firstLine(): Lines {
    const breaks = new LineBreaks(this.text, this.newline);
    return { starts: [0], breaks, row: 0 };
  }
}

/** Whether the `text` of an origin can be read, and is the source's own. */
export function holdsText(origin: Origin): boolean {
  // An origin that stands for one of the first release has none.
  return typeof origin.text === "string" && !origin.isOutline;
}
