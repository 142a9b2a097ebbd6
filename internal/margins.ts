/** Lines taken apart into indentation, content and line break. */

import { LineBreaks } from "./line_breaks.ts";
import { skipSpace } from "./utf16.ts";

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
    let same = 0;
    const most = Math.min(margin, indent.length);
    while (same < most && indent.charCodeAt(same) === model.charCodeAt(same)) {
      same++;
    }
    margin = same;
  }
  return margin;
}
