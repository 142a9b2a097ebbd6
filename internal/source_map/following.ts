/** Follows a parsed map, to tell what a generated text copies from its sources. */

import type { ToolNewline } from "../position/line_table.ts";
import type { Editor, Script } from "../track/editor.ts";
import { isWordRune } from "../unicode/categories.ts";
import { sharedLength } from "../unicode/search.ts";
import {
  codePointAt,
  runeBefore,
  skipSpace,
  splitsPair,
} from "../unicode/utf16.ts";
import {
  bestCountings,
  type Counting,
  countingsOf,
  newlineOf,
} from "./counting.ts";
import type { ParsedMap } from "./parsed_map.ts";
import { UNMAPPED } from "./segment_list.ts";

/** A source, as a range of the text that has them all. */
export interface MappedSource {
  start: number;
  text: string;
}

const NEWLINES = ["any", "script", "lf"] as const;

/** The script that makes `code`. `sources` is by the map's numbers, with none for one that is unknown. */
export function followingMap(
  code: string,
  newline: ToolNewline | undefined,
  map: ParsedMap,
  sources: (MappedSource | undefined)[],
): Script {
  return (out) => {
    const { segments } = map;
    const counted = count(code, newline, map, sources);
    const lines = counted.code;
    let done = 0;
    for (let at = 0, next; at < segments.length; at = next) {
      const number = segments.source(at);
      // Of several segments at one column, the first that is mapped counts.
      next = number === UNMAPPED ? at + 1 : segments.nextAfter(at);
      const row = segments.line(at);
      const start = lines.indexAt(row, segments.column(at));
      const source = counted.sources[number];
      if (start === undefined || !source) continue;
      const index = source.indexAt(
        segments.sourceLine(at),
        segments.sourceColumn(at),
      );
      if (index === undefined || index === source.text.length) continue;
      const isLast = next === segments.length || segments.line(next) !== row;
      out.insert(out.reached, code.slice(done, start));
      done = lines.indexAt(row, isLast ? Infinity : segments.column(next)) ??
        lines.starts[row + 1] ?? code.length;
      const base = sources[number]!.start;
      follow(out, code, start, done, lines.endOf(row), source, base, index);
    }
    out.insert(out.reached, code.slice(done));
  };
}

/** How the map counts each text, among the ways that `newline` leaves open. */
function count(
  code: string,
  newline: ToolNewline | undefined,
  { file, segments }: ParsedMap,
  sources: (MappedSource | undefined)[],
): ReturnType<typeof bestCountings> {
  const forCode = newline ? [newline] : [newlineOf(file), ...NEWLINES];
  const forSources: ToolNewline[] = newline ? [newline] : [...NEWLINES];
  // In `sourceMap`, "script" is for the generated side only.
  if (newline === "script") forSources.push("any");
  const countings = new Map<MappedSource | undefined, Counting[]>();
  for (const source of new Set(sources)) {
    if (source) countings.set(source, countingsOf(source.text, forSources));
  }
  return bestCountings(
    segments,
    countingsOf(code, forCode),
    sources.map((source) => countings.get(source)),
  );
}

/** One segment: the code from `start` to `end`, which comes from `index` of the source that starts at `base`. */
function follow(
  out: Editor,
  code: string,
  start: number,
  end: number,
  lineEnd: number,
  source: Counting,
  base: number,
  index: number,
): void {
  const { text } = source;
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
      const sourceEnd = source.endOf(source.rowAt(index));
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

/** Whether an index above 0 is inside a name, a number or a surrogate pair. */
function isInToken(text: string, index: number): boolean {
  return index < text.length &&
    (splitsPair(text, index) ||
      (isNameRune(runeBefore(text, index)) &&
        isNameRune(codePointAt(text, index)!)));
}

function isNameRune(rune: number): boolean {
  return rune === 0x24 || isWordRune(rune);
}
