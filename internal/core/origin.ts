/** The source text that located strings point into. */

import { unpin } from "../unicode/utf16.ts";
import { LineBreaks, type Newline } from "./line_breaks.ts";
import type { Position } from "./types.ts";

/** How many units of its line a text can recall on each side of its start. */
export const CONTEXT = 128;

/** What follows an origin's text. A scanner fills it in as input arrives. */
export interface Sequel {
  text: string;
}

/** A stretch of a source: a located text, or one chunk of a scan. */
export class Origin {
  readonly #text: string;
  readonly #start: Position;
  readonly #newline: Newline;
  readonly #prequel: string;
  readonly #sequel: Sequel | undefined;
  #lineStarts: number[] | undefined;

  /** `prequel` is the part of the first line that comes before `text`. */
  constructor(
    text: string,
    start: Position,
    newline: Newline = "any",
    prequel = "",
    sequel?: Sequel,
  ) {
    this.#text = text;
    this.#start = start;
    this.#newline = newline;
    this.#prequel = prequel;
    this.#sequel = sequel;
  }

  /** Linear time on the first call, logarithmic after it. */
  positionAt(index: number): Position {
    const start = this.#start;
    const row = this.#rowAt(index);
    const line = start.line + row;
    const column = row === 0
      ? start.column + index
      : index - this.#lineStarts![row]! + 1;
    const offset = start.offset + index;
    return start.source === undefined
      ? { line, column, offset }
      : { source: start.source, line, column, offset };
  }

  /** Up to `CONTEXT` units of the line, before `index`. */
  lineBefore(index: number): string {
    const row = this.#rowAt(index);
    const lineStart = row === 0 ? 0 : this.#lineStarts![row]!;
    const text = this.#text.slice(Math.max(lineStart, index - CONTEXT), index);
    return row === 0 ? (this.#prequel + text).slice(-CONTEXT) : text;
  }

  /** Up to `CONTEXT` units of the line, from `index`, without its break. */
  lineAfter(index: number): string {
    const text = this.#text.slice(index, index + CONTEXT) +
      (this.#sequel?.text ?? "");
    const breaks = new LineBreaks(text, this.#newline);
    return text.slice(
      0,
      Math.min(CONTEXT, breaks.next() ? breaks.start : CONTEXT),
    );
  }

  /** An origin for `length` units from `index` that does not pin this one. */
  excerpt(index: number, length: number): Origin {
    // One more unit tells whether a final CR is half of a CRLF.
    const end = index + Math.max(length + 1, CONTEXT);
    return new Origin(
      unpin(this.#text.slice(index, end)),
      this.positionAt(index),
      this.#newline,
      unpin(this.lineBefore(index)),
      end > this.#text.length ? this.#sequel : undefined,
    );
  }

  /** The number of line breaks that end at or before `index`. */
  #rowAt(index: number): number {
    if (index === 0) return 0;
    const starts = this.#lineStarts ??= this.#findLineStarts();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (starts[middle]! <= index) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  #findLineStarts(): number[] {
    const starts = [0];
    const breaks = new LineBreaks(this.#text, this.#newline);
    while (breaks.next()) starts.push(breaks.end);
    return starts;
  }
}
