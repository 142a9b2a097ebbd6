/** Chooses the separator of a table, once enough of its start has come. */

import type { Flow } from "../scanner/splitters.ts";
import { unpin } from "../unicode/utf16.ts";
import { CANDIDATES, COMMENT, guessSeparator, type Style } from "./guess.ts";

/** The guess is from this many lines that are not blank, or units, whatever the chunks. Comments do not count. */
const SAMPLE_LINES = 32;
export const SAMPLE_UNITS = 64 * 1024;
/** The most that a sample has with its comments. */
export const MOST_SAMPLED = 1024 * 1024;

export class SeparatorChooser {
  separator: string | undefined;
  /** Whether no later scan of a longer input may choose again. */
  isSettled: boolean;
  /** The text that the separator was guessed from, if this scan guessed it. */
  sample: string | undefined;
  readonly #style: Style;
  /** The input so far, its last line, and how many lines before that count. */
  #text = "";
  #line = "";
  #lines = 0;
  /** Where the sample ends at the latest. */
  #limit = SAMPLE_UNITS;

  constructor(separator: string | undefined, style: Style) {
    this.separator = separator;
    this.isSettled = separator !== undefined;
    this.#style = style;
  }

  /** Sees the input from its start. It chooses once the sample is whole, or no more may come. */
  see(chunk: string, flow: Flow): void {
    if (this.separator !== undefined) return;
    this.#count(chunk);
    const text = this.#text += chunk;
    const isWhole = text.length >= this.#limit;
    if (!isWhole && flow === "more") return;

    // Half a line would mislead, and is no row yet.
    const end = isWhole || flow === "end"
      ? this.#limit
      : text.length - this.#line.length;
    const sample = text.slice(0, end);
    const declared = declaredSeparator(/[^\r\n]*/.exec(sample)![0]);
    this.separator = declared ?? guessSeparator(sample, this.#style);
    if (declared === undefined) this.sample = unpin(sample);
    this.isSettled = isWhole || declared !== undefined ||
      (flow === "end" && CANDIDATES.some((each) => sample.includes(each)));
    this.#text = this.#line = "";
  }

  /** Moves the limit by the lines that end in a chunk. */
  #count(chunk: string): void {
    let start = 0;
    for (const { index } of chunk.matchAll(/[\r\n]/g)) {
      const end = this.#text.length + index;
      if (end >= this.#limit) return;
      const line = this.#line + chunk.slice(start, index);
      if (COMMENT.test(line)) {
        this.#limit = Math.min(this.#limit + line.length + 2, MOST_SAMPLED);
      } else if (line !== "" && ++this.#lines === SAMPLE_LINES) {
        this.#limit = end;
      }
      this.#line = "";
      start = index + 1;
    }
    this.#line += chunk.slice(start);
  }
}

/** That of a first line such as `sep=;`, which a spreadsheet may have quoted and padded. */
export function declaredSeparator(line: string): string | undefined {
  return /^"?sep=([^"\r\n])(?: *")?[\t;,| ]*$/i.exec(line)?.[1];
}
