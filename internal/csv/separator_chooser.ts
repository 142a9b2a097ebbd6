/** Chooses the separator of a table, once enough of its start has come. */

import type { Newline } from "../core/line_breaks.ts";
import type { Flow, Window } from "../scanner/splitters.ts";
import { guessSeparator } from "./guess.ts";

/** The guess is from this many lines that are not blank, or units, whatever the chunks. */
const SAMPLE_LINES = 32;
const SAMPLE_UNITS = 64 * 1024;
const LINE_END = /[^\r\n][\r\n]/g;

export class SeparatorChooser {
  separator: string | undefined;
  /** `false` if the input ended with no sign of any separator, so that a later scan may guess again. */
  isSettled: boolean;
  readonly #newline: Newline;
  readonly #isAtStart: boolean;
  #lines = 0;
  #last = "";

  constructor(
    separator: string | undefined,
    newline: Newline,
    isAtStart: boolean,
  ) {
    this.separator = separator;
    this.isSettled = separator !== undefined;
    this.#newline = newline;
    this.#isAtStart = isAtStart;
  }

  /** Sees each chunk while there is no separator. It chooses once the sample is whole, or no more may come. */
  see({ held, chunk }: Window, flow: Flow): void {
    const length = held.length + chunk.length;
    let end = length >= SAMPLE_UNITS ? SAMPLE_UNITS : undefined;
    const recent = this.#last + chunk;
    for (const { index } of recent.matchAll(LINE_END)) {
      if (++this.#lines < SAMPLE_LINES) continue;
      end = Math.min(length - recent.length + index + 1, SAMPLE_UNITS);
      break;
    }
    this.#last = recent.slice(-1);
    if (end === undefined && flow === "more") return;

    const text = held + chunk;
    // Half a line would mislead, and is no row yet.
    const wholeLines = () =>
      Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r"), 0);
    const sample = text.slice(
      0,
      end ?? (flow === "end" ? text.length : wholeLines()),
    );
    const declared = this.#isAtStart
      ? declaredSeparator(/.*/.exec(sample)![0])
      : undefined;
    this.separator = declared ?? guessSeparator(sample, this.#newline);
    this.isSettled = end !== undefined || declared !== undefined ||
      /[\t;,]/.test(sample);
  }
}

/** That of a first line such as `sep=;`, which a spreadsheet may have quoted and padded. */
export function declaredSeparator(line: string): string | undefined {
  return /^"?sep=([^"\r\n])"?[\t;,]*$/i.exec(line)?.[1];
}
