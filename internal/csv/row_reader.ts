/** Reads rows of separated values from a text in memory. All the rules of quoting are here. */

import { LineBreaks, type Newline } from "../core/line_breaks.ts";
import type { AnyString } from "../core/types.ts";
import { editTo } from "../track/derive.ts";
import type { Editor } from "../track/editor.ts";
import { findAll } from "../unicode/search.ts";

const QUOTE = 0x22;
const SPACE = 0x20;

/** Gives the text of a field's range, which is inside any quotes. */
export type FieldMaker = (
  start: number,
  end: number,
  isQuoted: boolean,
) => AnyString;

export class RowReader {
  /** Where the last row ends, and where the next one starts. */
  end = 0;
  next = 0;
  /** Whether a line break ended the last row, and not just the text. */
  isWhole = false;
  /** In the last row: the first text after a closing quote, and a quote that never closes. Else -1. */
  strayAt = -1;
  unclosedAt = -1;
  readonly #text: string;
  readonly #separator: string;
  readonly #breaks: LineBreaks;
  readonly #make: FieldMaker | undefined;
  /** The next separator, or the text's length. Remembering it keeps a single column linear. */
  #separatorAt = -1;
  /** The last closing quote. */
  #closedAt = -1;

  /** Without `make`, fields are plain. */
  constructor(
    text: string,
    separator: string,
    newline: Newline,
    make?: FieldMaker,
  ) {
    this.#text = text;
    this.#separator = separator;
    this.#breaks = new LineBreaks(text, newline);
    this.#make = make;
  }

  /** The row at `start`. If a quote never closes, the row ends with the line that has it. */
  read(start: number): AnyString[] {
    const text = this.#text;
    const make = this.#make;
    const fields: AnyString[] = [];
    this.strayAt = this.unclosedAt = -1;
    this.#findEnd(start);
    for (let at = start;; at++) {
      if (at < this.end && text.charCodeAt(at) === QUOTE) {
        at = this.#readQuoted(at, fields);
      } else {
        const end = this.#fieldEnd(at);
        fields.push(make ? make(at, end, false) : text.slice(at, end));
        at = end;
      }
      if (at >= this.end) return fields;
    }
  }

  /**
   * For a row that the text ends in: a short text after which more would be read
   * in the same way. So a long row can be followed without reading it again.
   */
  get standIn(): string {
    const text = this.#text;
    if (this.unclosedAt >= 0) return '"';
    if (this.#closedAt === text.length - 1) return '""';
    if (text.endsWith(this.#separator)) return "";
    return this.#separator === "x" ? "y" : "x";
  }

  /** Gives the end of the field. */
  #readQuoted(open: number, fields: AnyString[]): number {
    const text = this.#text;
    let close = text.indexOf('"', open + 1);
    let hasPairs = false;
    for (
      ;
      close >= 0 && text.charCodeAt(close + 1) === QUOTE;
      hasPairs = true
    ) close = text.indexOf('"', close + 2);
    if (close < 0) {
      this.unclosedAt = open;
      return this.end;
    }
    const field = this.#make
      ? this.#make(open + 1, close, true)
      : text.slice(open + 1, close);
    fields.push(hasPairs ? undouble(field) : field);
    this.#closedAt = close;
    if (close > this.end) this.#findEnd(close);
    const end = this.#fieldEnd(close + 1);
    let after = close + 1;
    while (after < end && text.charCodeAt(after) === SPACE) after++;
    if (after < end && this.strayAt < 0) this.strayAt = after;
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
    this.isWhole = breaks.next();
    this.next = this.isWhole ? breaks.end : text.length;
    // As for lines, a CR at the very end is dropped.
    this.end = this.isWhole
      ? breaks.start
      : Math.max(text.length - +text.endsWith("\r"), from);
  }
}

function undouble(field: AnyString): AnyString {
  return editTo(field, field.valueOf().replaceAll('""', '"'), undoubling);
}

function undoubling(out: Editor): void {
  for (const at of findAll(out.old, '""')) {
    out.keepTo(at);
    out.replace(at, at + 2, '"');
  }
  out.keepTo(out.old.length);
}
