/** Finds the indentation, the content and the line break of each line. */

import { LineBreaks } from "../core/line_breaks.ts";
import type { Editor } from "../track/editor.ts";
import { sharedLength } from "../unicode/search.ts";
import { skipSpace, skipSpaceBack } from "../unicode/utf16.ts";

/** Steps through lines by index. After a final line break there is an empty one. */
export class LineWalk {
  start = 0;
  /** Where the leading whitespace ends, which is all there is on a blank line. */
  content = 0;
  /** Where the line break starts, which only the last line lacks. */
  end = -1;
  next = 0;
  readonly #text: string;
  readonly #breaks: LineBreaks;

  constructor(text: string) {
    this.#text = text;
    this.#breaks = new LineBreaks(text);
  }

  get isBlank(): boolean {
    return this.content === this.end;
  }

  get isLast(): boolean {
    return this.end === this.next;
  }

  /** Moves to the next line, or returns false. */
  advance(): boolean {
    if (this.isLast) return false;
    const text = this.#text;
    const breaks = this.#breaks;
    const more = breaks.next();
    this.start = this.next;
    this.end = more ? breaks.start : text.length;
    this.next = more ? breaks.end : text.length;
    this.content = skipSpace(text, this.start, this.end);
    return true;
  }
}

export function removeMargins(out: Editor, text: string): void {
  // Each line's start, or for a blank one `~` where it is kept from; then its end.
  const bounds: number[] = [];
  const breaks = new LineBreaks(text);
  let model = -1;
  let margin = 0;
  // It has its own loop, as only the first line's indent needs to be measured.
  for (let start = 0; start < text.length;) {
    const more = breaks.next();
    const end = more ? breaks.start : text.length;
    const next = more ? breaks.end : end;
    if (skipSpaceBack(text, start, end) === start) {
      bounds.push(~blankFrom(text, start, end), next);
    } else {
      if (model < 0) margin = skipSpace(text, model = start, end) - start;
      else margin = sharedLength(text, model, text, start, margin);
      bounds.push(start, next);
    }
    start = next;
  }
  for (let index = 0; index < bounds.length; index += 2) {
    const start = bounds[index]!;
    out.keep(start < 0 ? ~start : start + margin, bounds[index + 1]!);
  }
}

/**
 * Where a blank line is kept from: its break, unless its whitespace is all that
 * keeps a CR and an LF from becoming one break.
 */
export function blankFrom(text: string, start: number, end: number): number {
  return text[start - 1] === "\r" && text[end] === "\n" ? start : end;
}
