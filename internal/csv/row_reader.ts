/** Reads rows of separated values from a text in memory, one after another. */

import { LineBreaks, type Newline } from "../core/line_breaks.ts";
import type { AnyString } from "../core/types.ts";

export const QUOTE = 0x22;
const SPACE = 0x20;

/** Makes the field for a range. With `hasPairs`, its quotes are still doubled. */
export type FieldMaker = (
  start: number,
  end: number,
  hasPairs: boolean,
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
    if (this.#make) fields.push(this.#make(open + 1, close, hasPairs));
    else {fields.push(
        hasPairs
          ? text.slice(open + 1, close).replaceAll('""', '"')
          : text.slice(open + 1, close),
      );}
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
