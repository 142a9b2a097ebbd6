/** Reads rows of separated values from a text in memory. All the rules of quoting are here. */

import { LineBreaks, type Newline } from "../core/line_breaks.ts";
import type { AnyString } from "../core/types.ts";
import { editTo } from "../track/derive.ts";
import type { Editor } from "../track/editor.ts";
import { findAll } from "../unicode/search.ts";

/** How a table is written. */
export interface Dialect {
  readonly separator: string;
  readonly newline: Newline;
  readonly trim: boolean;
  readonly quotes: boolean;
}

/** Whether a field has quotes around it, and then whether it has doubled ones inside. */
export type Quoting = "bare" | "quoted" | "doubled";

export interface ReaderOptions {
  /** Makes the field for a range, which is inside any quotes. Without it, fields are plain. */
  make?:
    | ((start: number, end: number, quoting: Quoting) => AnyString)
    | undefined;
  /** Whether more text may follow. */
  isOpen?: boolean;
  maxFields?: number;
}

/** What is wrong with a row. */
export interface RowFault {
  readonly kind: "unclosed" | "stray" | "spaced" | "wide";
  readonly at: number;
}

/** How far a quote after spaces looks for its partner. A spreadsheet's cell holds half as much. */
export const QUOTE_REACH = 64 * 1024;

const QUOTE = 0x22;
const SPACE = 0x20;

export class RowReader {
  /** Where the last row ends, and where the next one starts. */
  end = 0;
  next = 0;
  /** Whether no further text could change the last row. */
  isFinished = false;
  /** The first fault of the last row. */
  fault: RowFault | undefined;
  /** In the last row, a quote that does not close in the text. Else -1. */
  unclosedAt = -1;
  /** In the last row, a quote after spaces that only further text can tell from text. Else -1. */
  undecidedAt = -1;
  /** In the last row, a quote after spaces that is text for want of a partner. Else -1. */
  unpairedAt = -1;
  readonly #text: string;
  readonly #separator: string;
  readonly #trims: boolean;
  /** The units that are special at the start of a field, or -1. */
  readonly #quote: number;
  readonly #space: number;
  readonly #breaks: LineBreaks;
  readonly #make: ReaderOptions["make"];
  readonly #isOpen: boolean;
  readonly #maxFields: number;
  #start = 0;
  /** The next separator, or the text's length. Remembering it keeps a single column linear. */
  #separatorAt = -1;
  /** The last closing quote. */
  #closedAt = -1;

  constructor(
    text: string,
    { separator, newline, trim, quotes }: Dialect,
    { make, isOpen = false, maxFields = text.length + 1 }: ReaderOptions = {},
  ) {
    this.#text = text;
    this.#separator = separator;
    this.#trims = trim;
    this.#quote = quotes ? QUOTE : -1;
    this.#space = separator === " " ? -1 : SPACE;
    this.#breaks = new LineBreaks(text, newline);
    this.#make = make;
    this.#isOpen = isOpen;
    this.#maxFields = maxFields;
  }

  /** Whether the last row is a blank line. */
  get isBlank(): boolean {
    return (this.#trims ? this.#skipSpaces(this.#start) : this.#start) ===
      this.end;
  }

  /**
   * For a row that is not finished: a short text after which more would be read
   * in the same way. So a long row can be followed without reading it again.
   */
  get standIn(): string {
    const text = this.#text;
    if (this.undecidedAt >= 0) return ` ${text.slice(this.undecidedAt)}`;
    if (this.unclosedAt >= 0) return '"';
    if (this.#closedAt === text.length - 1) return '""';
    const end = this.#skipSpacesBack(this.#start, text.length);
    if (end === this.#start || text[end - 1] === this.#separator) {
      return end < text.length ? " " : "";
    }
    return this.#separator === "x" ? "y" : "x";
  }

  /** The row at `start`. If a quote never closes, the row ends with the line that has it. */
  read(start: number): AnyString[] {
    const text = this.#text;
    const fields: AnyString[] = [];
    this.#start = start;
    this.fault = undefined;
    this.unclosedAt = this.undecidedAt = this.unpairedAt = -1;
    this.#findEnd(start);
    const isPlain = !this.#make && !this.#trims;
    const most = this.#maxFields;
    for (let at = start;; at++) {
      if (fields.length === most) {
        this.fault ??= { kind: "wide", at };
        fields.pop();
      }
      const unit = at < this.end ? text.charCodeAt(at) : 0;
      // Most fields take this short way, which saves a seventh of the time.
      if (isPlain && unit > QUOTE) {
        fields.push(text.slice(at, at = this.#fieldEnd(at)));
      } else if (unit === this.#quote) at = this.#readQuoted(at, fields);
      else if (unit === this.#space) at = this.#readSpaced(at, fields);
      else at = this.#readBare(at, fields);
      if (at >= this.end) return fields;
    }
  }

  // Each of these three reads one field, and gives its end.

  #readBare(start: number, fields: AnyString[]): number {
    const end = this.#fieldEnd(start);
    const stop = this.#trims ? this.#skipSpacesBack(start, end) : end;
    fields.push(
      this.#make
        ? this.#make(start, stop, "bare")
        : this.#text.slice(start, stop),
    );
    return end;
  }

  #readQuoted(open: number, fields: AnyString[]): number {
    const text = this.#text;
    const first = text.indexOf('"', open + 1);
    const close = this.#skipPairs(first);
    if (close < 0) {
      this.fault ??= { kind: "unclosed", at: open };
      this.unclosedAt = open;
      this.isFinished = false;
      return this.end;
    }
    if (this.#make) {
      fields.push(
        this.#make(open + 1, close, close > first ? "doubled" : "quoted"),
      );
    } else {
      const field = text.slice(open + 1, close);
      fields.push(close > first ? undouble(field) : field);
    }
    this.#closedAt = close;
    if (close > this.end) this.#findEnd(close);
    const end = this.#fieldEnd(close + 1);
    const after = this.#skipSpaces(close + 1);
    if (after < end) this.fault ??= { kind: "stray", at: after };
    return end;
  }

  #readSpaced(start: number, fields: AnyString[]): number {
    const text = this.#text;
    const open = this.#skipSpaces(start);
    if (text.charCodeAt(open) !== this.#quote) {
      return this.#readBare(this.#trims ? open : start, fields);
    }
    if (this.#trims) return this.#readQuoted(open, fields);

    // The quote is text, unless the field would be split before its partner.
    const close = this.#skipPairs(text.indexOf('"', open + 1));
    const mayMove = close < 0 || close === text.length - 1;
    if (this.#isOpen && mayMove && text.length <= open + QUOTE_REACH) {
      this.undecidedAt = open;
      this.isFinished = false;
      return this.end;
    }
    if (close < 0 || close > this.#fieldEnd(open)) {
      if (this.#arePartners(open, close)) {
        this.fault ??= { kind: "spaced", at: open };
        return this.#readQuoted(open, fields);
      }
      this.unpairedAt = open;
    }
    return this.#readBare(start, fields);
  }

  /** On a later line, a quote that text follows is more likely to open a field of its own. */
  #arePartners(open: number, close: number): boolean {
    return close >= 0 && close < open + QUOTE_REACH &&
      (close < this.end ||
        `${this.#separator} \r\n`.includes(this.#text.charAt(close + 1)));
  }

  /** The first quote that is not doubled, from the one at `at` on. Else -1. */
  #skipPairs(at: number): number {
    const text = this.#text;
    while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) {
      at = text.indexOf('"', at + 2);
    }
    return at;
  }

  #skipSpaces(at: number): number {
    while (this.#text.charCodeAt(at) === this.#space) at++;
    return at;
  }

  #skipSpacesBack(start: number, end: number): number {
    while (end > start && this.#text.charCodeAt(end - 1) === this.#space) end--;
    return end;
  }

  #fieldEnd(from: number): number {
    if (this.#separatorAt < from) {
      const at = this.#text.indexOf(this.#separator, from);
      this.#separatorAt = at < 0 ? this.#text.length : at;
    }
    return Math.min(this.#separatorAt, this.end);
  }

  #findEnd(from: number): void {
    const text = this.#text;
    const breaks = this.#breaks;
    breaks.end = from;
    this.isFinished = breaks.next();
    this.next = this.isFinished ? breaks.end : text.length;
    // As for lines, a CR at the very end is dropped.
    this.end = this.isFinished
      ? breaks.start
      : text.length - +text.endsWith("\r");
  }
}

/** The value of a field whose quotes are doubled. */
export function undouble(field: AnyString): AnyString {
  return editTo(field, field.valueOf().replaceAll('""', '"'), undoubling);
}

function undoubling(out: Editor): void {
  for (const at of findAll(out.old, '""')) {
    out.keepTo(at);
    out.replace(at, at + 2, '"');
  }
  out.keepTo(out.old.length);
}
