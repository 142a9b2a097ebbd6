/** Holds back the start of a table until its separator is known. */

import type { Newline } from "../core/line_breaks.ts";
import type { Decoded } from "../encoding/codec.ts";
import type { Flow } from "../scanner/splitters.ts";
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
  #text = "";
  #bad: number[] = [];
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

  /** Gives no text until the sample is whole, or no more may come. */
  preview(decoded: Decoded, flow: Flow): Decoded {
    if (this.separator !== undefined) return decoded;
    const before = this.#text.length;
    for (const index of decoded.bad) this.#bad.push(before + index);
    const text = this.#text += decoded.text;
    let end = text.length >= SAMPLE_UNITS ? SAMPLE_UNITS : undefined;
    const recent = this.#last + decoded.text;
    for (const { index } of recent.matchAll(LINE_END)) {
      if (++this.#lines < SAMPLE_LINES) continue;
      end = Math.min(before - this.#last.length + index + 1, SAMPLE_UNITS);
      break;
    }
    this.#last = recent.slice(-1);
    if (end === undefined && flow === "more") return { text: "", bad: [] };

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
    this.#text = "";
    return { text, bad: this.#bad };
  }
}

/** That of a first line such as `sep=;`, which a spreadsheet may have quoted and padded. */
export function declaredSeparator(line: string): string | undefined {
  return /^"?sep=([^"\r\n])"?[\t;,]*$/i.exec(line)?.[1];
}
