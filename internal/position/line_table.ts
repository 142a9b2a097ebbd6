/** Where the lines of a text start and end, by the rules of another tool. */

import { bisect } from "../core/bisect.ts";
import type { Newline } from "../core/line_breaks.ts";

/** `"script"` is `"any"` with U+2028 and U+2029, as JavaScript counts lines. */
export type ToolNewline = Newline | "script";

const BREAKS = {
  any: /\r\n?|\n/g,
  lf: /\r?\n/g,
  script: /\r\n?|[\n\u2028\u2029]/g,
};

/** Rows count from 0. There is a last one after a final line break. */
export class LineTable {
  readonly starts: number[] = [0];
  readonly #text: string;

  constructor(text: string, newline: ToolNewline) {
    this.#text = text;
    const pattern = BREAKS[newline];
    pattern.lastIndex = 0;
    while (pattern.test(text)) this.starts.push(pattern.lastIndex);
  }

  /** Where a row ends, before its break. */
  endOf(row: number): number {
    const next = this.starts[row + 1];
    if (next === undefined) return this.#text.length;
    return next -
      (next >= 2 && this.#text.startsWith("\r\n", next - 2) ? 2 : 1);
  }

  rowAt(index: number): number {
    const { starts } = this;
    return bisect(1, starts.length, (row) => starts[row]! > index) - 1;
  }
}
