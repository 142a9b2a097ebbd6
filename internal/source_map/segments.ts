/** Decides where a source map has segments, and where they point. */
import { bisect } from "../core/bisect.ts";
import { placeOfRun, type Places } from "../core/layout.ts";
import { CR, LF } from "../core/line_breaks.ts";
import type { Origin } from "../core/origin.ts";
import { FIXED, oneRun, visitRuns } from "../core/runs.ts";
import { alignmentOf, layoutOf } from "../core/spans.ts";
import type { AnyString } from "../core/types.ts";
import { isWordRune } from "../unicode/categories.ts";
import { isSpaceUnit, splitsPair } from "../unicode/utf16.ts";
import { Mappings } from "./mappings.ts";

const SPACE = 1;
const WORD = 2;
const OTHER = 3;

const ASCII_KINDS = /* @__PURE__ */ new Uint8Array(0x80);

/** Gives the mappings of a text. It adds each source to `sources`, with its index. */
export function mapText(text: AnyString, sources: Map<string, number>): string {
  const value = text.valueOf();
  const alignment = alignmentOf(text);
  const { places, from } = alignment
    ? layoutOf(alignment)
    : { places: oneRun(undefined, FIXED, value.length), from: 0 };
  const walk = new Walk(value);
  visitRuns(
    places as Places,
    from,
    from + value.length,
    (tag, start, length) => {
      if (!tag) return walk.take(length, -1, 0, 0, 0);
      const place = placeOfRun(tag, start, length);
      const { first: origin, end } = place;
      for (let index = place.start; length > 0;) {
        const { source = "", line, column } = origin.positionAt(index);
        if (!sources.has(source)) sources.set(source, sources.size);
        // A copy counts columns only as far as the end of the source's line.
        const count = start < 0
          ? length
          : Math.min(nextLineStart(origin, line, index, end) - index, length);
        walk.take(
          count,
          sources.get(source)!,
          line - 1,
          column - 1,
          start < 0 ? 0 : 1,
        );
        index += count;
        length -= count;
      }
    },
  );
  return walk.mappings.toString();
}

function nextLineStart(
  origin: Origin,
  line: number,
  start: number,
  end: number,
): number {
  return origin.findLine
    ? origin.findLine(line + 1)?.index ?? end
    : bisect(start, end, (index) => origin.positionAt(index).line > line);
}

/** Goes through the generated text once. */
class Walk {
  readonly mappings = new Mappings();
  readonly #text: string;
  #index = 0;
  #lineStart = 0;

  constructor(text: string) {
    this.#text = text;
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
    const start = this.#index;
    const end = this.#index = start + count;
    let lineStart = this.#lineStart;
    let previous = OTHER;
    for (let index = start; index < end; index++) {
      const unit = text.charCodeAt(index);
      const kind = unit < 0x80
        ? ASCII_KINDS[unit] ||= kindOf(unit)
        : kindOf(text.codePointAt(index)!);
      const isSeam = index === start || index === lineStart;
      if (source < 0) {
        if (isSeam) mappings.addUnmapped(index - lineStart);
      } else if (
        isSeam || kind === OTHER || (kind === WORD && previous !== WORD)
      ) {
        mappings.add(
          index - lineStart,
          source,
          line,
          column + step * (index - start),
        );
      }
      previous = kind;
      if (unit > CR) {
        if (unit >= 0xd800 && splitsPair(text, index + 1)) index++;
      } else if (
        unit === LF || (unit === CR && text.charCodeAt(index + 1) !== LF)
      ) {
        mappings.endLine();
        lineStart = index + 1;
      }
    }
    this.#lineStart = lineStart;
  }
}

function kindOf(rune: number): number {
  return isSpaceUnit(rune) ? SPACE : isWordRune(rune) ? WORD : OTHER;
}
