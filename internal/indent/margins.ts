/** Lines taken apart into indentation, content and line break. */

import { LineBreaks } from "../core/line_breaks.ts";
import { skipSpace, skipSpaceBack } from "../unicode/utf16.ts";

export interface Line {
  /** The leading whitespace, which is all there is on a blank line. */
  indent: string;
  content: string;
  /** The line break, which only the last line lacks. */
  ending: string;
}

/** There is always a last line: it is empty after a final line break. */
export function parseLines(text: string): Line[] {
  const lines: Line[] = [];
  const breaks = new LineBreaks(text);
  for (let start = 0, more = true; more; start = breaks.end) {
    more = breaks.next();
    const end = more ? breaks.start : text.length;
    const middle = skipSpace(text, start, end);
    lines.push({
      indent: text.slice(start, middle),
      content: text.slice(middle, end),
      ending: more ? text.slice(end, breaks.end) : "",
    });
  }
  return lines;
}

/** The length of the identical whitespace that all of `lines` start with. */
export function commonMargin(lines: Line[]): number {
  const model = lines[0]?.indent ?? "";
  let margin = model.length;
  for (const { indent } of lines) {
    margin = sharedLength(model, 0, indent, 0, margin);
  }
  return margin;
}

/** Works on indices alone, which is twice as fast as going through `parseLines`. */
export function dedentText(text: string): string {
  // Each line's start, or for a blank one `~` the start of its break; then its end.
  const bounds: number[] = [];
  const breaks = new LineBreaks(text);
  let model = -1;
  let margin = 0;
  for (let start = 0; start < text.length;) {
    const more = breaks.next();
    const end = more ? breaks.start : text.length;
    const next = more ? breaks.end : end;
    const isBlank = skipSpaceBack(text, start, end) === start;
    if (isBlank) {
      bounds.push(~end, next);
    } else {
      if (model < 0) margin = skipSpace(text, model = start, end) - start;
      else margin = sharedLength(text, model, text, start, margin);
      bounds.push(start, next);
    }
    start = next;
  }
  let result = "";
  for (let index = 0; index < bounds.length; index += 2) {
    const start = bounds[index]!;
    result += text.slice(
      start < 0 ? ~start : start + margin,
      bounds[index + 1],
    );
  }
  return result;
}

/** How many units, up to `most`, two texts share from the given indices. */
function sharedLength(
  a: string,
  aStart: number,
  b: string,
  bStart: number,
  most: number,
): number {
  let length = 0;
  while (
    length < most &&
    a.charCodeAt(aStart + length) === b.charCodeAt(bStart + length)
  ) length++;
  return length;
}
