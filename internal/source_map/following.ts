/** Follows a parsed map, to tell what a generated text copies from its sources. */

import { LineTable, type ToolNewline } from "../position/line_table.ts";
import type { Editor, Script } from "../track/editor.ts";
import { isWordRune } from "../unicode/categories.ts";
import { sharedLength } from "../unicode/search.ts";
import {
  codePointAt,
  runeBefore,
  skipSpace,
  splitsPair,
} from "../unicode/utf16.ts";
import type { ParsedMap } from "./parsed_map.ts";

/** A source, as a range of the text that has them all. */
export interface MappedSource {
  start: number;
  text: string;
  lines: LineTable;
}

/** The script that makes `code`. `sources` is by the map's numbers, with none for one that is unknown. */
export function followingMap(
  code: string,
  newline: ToolNewline,
  map: ParsedMap,
  sources: (MappedSource | undefined)[],
): Script {
  return (out) => {
    const lines = new LineTable(code, newline);
    lines.starts.forEach((lineStart, row) => {
      const lineEnd = lines.endOf(row);
      const next = lines.starts[row + 1] ?? code.length;
      const segments = (map.lines.get(row) ?? []).filter(([column]) =>
        column >= 0 && lineStart + column < next
      );
      let done = lineStart;
      segments.forEach((segment, at) => {
        const start = lineStart + segment[0];
        // Of several segments at one column, the first that is mapped counts.
        if (
          start < done ||
          (segment.length === 1 && segments[at + 1]?.[0] === segment[0])
        ) return;
        let after = at + 1;
        while (segments[after]?.[0] === segment[0]) after++;
        out.insert(out.reached, code.slice(done, start));
        done = after < segments.length ? lineStart + segments[after]![0] : next;
        const source = segment.length === 1 ? undefined : sources[segment[1]];
        const index = source && indexIn(source, segment[2]!, segment[3]!);
        if (index === undefined) {
          out.insert(out.reached, code.slice(start, done));
        } else follow(out, code, start, done, lineEnd, source!, index);
      });
      out.insert(out.reached, code.slice(done, next));
    });
  };
}

/** Gives `undefined` outside the source. */
function indexIn(
  { lines, text }: MappedSource,
  row: number,
  column: number,
): number | undefined {
  const start = lines.starts[row];
  return start !== undefined && column >= 0 &&
      start + column < (lines.starts[row + 1] ?? text.length)
    ? start + column
    : undefined;
}

/** One segment: the code from `start` to `end`, which comes from `index` of a source. */
function follow(
  out: Editor,
  code: string,
  start: number,
  end: number,
  lineEnd: number,
  source: MappedSource,
  index: number,
): void {
  const { text, start: base } = source;
  let copied = sharedLength(code, start, text, index, end - start);
  while (
    copied > 0 &&
    (isInToken(text, index + copied) ||
      (start + copied < end && isInToken(code, start + copied)))
  ) copied--;
  out.keep(base + index, base + index + copied);
  const restEnd = Math.max(Math.min(end, lineEnd), start + copied);
  if (restEnd > start + copied) {
    // After a copy, the token there is the next on its line, or else the last of the copy.
    let from = index + copied;
    if (copied > 0) {
      const sourceEnd = source.lines.endOf(source.lines.rowAt(index));
      from = skipSpace(text, from, Math.min(sourceEnd, from + MOST_SKIPPED));
      if (from >= sourceEnd) from = tokenStart(text, index + copied - 1, index);
    }
    out.replace(
      base + from,
      base + tokenEnd(text, from),
      code.slice(start + copied, restEnd),
    );
  }
  out.insert(out.reached, code.slice(restEnd, end));
}

/** Many segments may point at one huge token, or stretch of spaces. */
const MOST_SKIPPED = 1024;

function tokenStart(text: string, index: number, least: number): number {
  while (index > least && isInToken(text, index)) index--;
  return index;
}

function tokenEnd(text: string, start: number): number {
  let end = start + 1;
  while (end - start < MOST_SKIPPED && isInToken(text, end)) end++;
  return splitsPair(text, end) ? end + 1 : end;
}

/** Whether an index is inside a name, a number or a surrogate pair. */
function isInToken(text: string, index: number): boolean {
  return index > 0 && index < text.length &&
    (splitsPair(text, index) ||
      (isNameRune(runeBefore(text, index)) &&
        isNameRune(codePointAt(text, index)!)));
}

function isNameRune(rune: number): boolean {
  return rune === 0x24 || isWordRune(rune);
}
