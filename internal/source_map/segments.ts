/** Decides where a source map has segments, and where they point. */

import { CR, LF } from "../core/line_breaks.ts";
import type { AnyString, Position } from "../core/types.ts";
import type { Origin } from "../track/origin.ts";
import { runsOf } from "../track/text_runs.ts";
import { isWordRune } from "../unicode/categories.ts";
import {
  codePointAt,
  isSpaceUnit,
  isSurrogate,
  splitsPair,
} from "../unicode/utf16.ts";
import { Mappings } from "./mappings.ts";
import type { SourceList } from "./source_list.ts";

const SPACE = 1;
const WORD = 2;
const OTHER = 3;
const BREAKS = [LF, CR, 0x2028, 0x2029];

/** By unit, filled in on demand. A line break and a surrogate stay 0. */
let unitKinds: Uint8Array | undefined;

/**
 * Gives the mappings of a text. It adds each source to `sources`. In a
 * script, U+2028 and U+2029 end lines too.
 */
export function mapText(
  text: AnyString,
  sources: SourceList,
  isScript: boolean,
): string {
  const value = text.valueOf();
  const walk = new Walk(value, isScript);
  const runs = runsOf(text);
  if (!runs) walk.take(value.length, -1, 0, 0, 0);
  runs?.visit((run) => {
    const length = run.end - run.start;
    if (!run.range) return walk.take(length, -1, 0, 0, 0);
    const { first: origin, end } = run.range;
    const id = sources.numberOf(origin);
    let index = run.range.start;
    const position = origin.positionAt(index);
    let { line } = position;
    let column = columnInMap(origin, position);
    if (run.kind !== "copied") {
      return walk.take(length, id, line - 1, column, 0);
    }
    // A copy counts columns only as far as the end of the source's line.
    for (; index < end; line++, column = 0) {
      const next = Math.min(origin.findLine(line + 1)?.index ?? end, end);
      walk.take(next - index, id, line - 1, column, 1);
      index = next;
    }
  });
  return walk.mappings.toString();
}

/** From 0. Readers of a map index the source's text with it, so a byte order mark takes a column here. */
function columnInMap(
  origin: Origin,
  { line, column, offset }: Position,
): number {
  // A later piece of the source does not hold the mark, but its offsets are one ahead.
  const followsBom = origin.hasBom
    ? offset > 0 && line === origin.start.line
    : line === 1 && offset === column;
  return followsBom ? column : column - 1;
}

/** Goes through the generated text once. */
class Walk {
  readonly mappings = new Mappings();
  readonly #text: string;
  readonly #isScript: boolean;
  #index = 0;
  #lineStart = 0;

  constructor(text: string, isScript: boolean) {
    this.#text = text;
    this.#isScript = isScript;
  }

  /** Takes `count` units from a place, whose column moves by `step` with each. Source -1 is none. */
  take(
    count: number,
    source: number,
    line: number,
    column: number,
    step: number,
  ): void {
    const text = this.#text;
    const { mappings } = this;
    const kinds = unitKinds ??= new Uint8Array(0x10000);
    const start = this.#index;
    const end = this.#index = start + count;
    let previous = OTHER;
    /** The last segment that the next can be written from, or -1 at a seam. */
    let last = -1;
    for (let index = start; index < end; index++) {
      const unit = text.charCodeAt(index);
      let kind = kinds[unit]!;
      if (kind !== 0 && last >= 0 && step === 1) {
        if (kind === OTHER || (kind === WORD && previous !== WORD)) {
          mappings.addNext(index - last);
          last = index;
        }
        // The rest of a word, in a loop with no call.
        if (kind === WORD) {
          while (
            index + 1 < end && kinds[text.charCodeAt(index + 1)] === WORD
          ) index++;
        }
        previous = kind;
        continue;
      }
      const isRare = kind === 0;
      if (isRare) kind = kindOf(codePointAt(text, index)!);
      if (source < 0) {
        if (last < 0) mappings.addUnmapped((last = index) - this.#lineStart);
      } else if (
        last < 0 || kind === OTHER || (kind === WORD && previous !== WORD)
      ) {
        if (last >= 0 && step === 1) mappings.addNext(index - last);
        else {mappings.add(
            index - this.#lineStart,
            source,
            line,
            column + step * (index - start),
          );}
        last = index;
      }
      previous = kind;
      if (!isRare) continue;
      if (isSurrogate(unit)) index += +splitsPair(text, index + 1);
      else if (!BREAKS.includes(unit)) kinds[unit] = kind;
      else if (
        unit === CR
          ? text.charCodeAt(index + 1) !== LF
          : unit === LF || this.#isScript
      ) {
        mappings.endLine();
        this.#lineStart = index + 1;
        last = -1;
      }
    }
  }
}

function kindOf(rune: number): number {
  return isSpaceUnit(rune) ? SPACE : isWordRune(rune) ? WORD : OTHER;
}
