/**
 * Reads the `mappings` of a source map. The usual decoder takes any text, from
 * which it would make up places, and spends an array on each line and segment.
 */

import { show } from "../core/messages.ts";
import { BASE64 } from "./mappings.ts";
import type { Point, SegmentList } from "./segment_list.ts";

/** Where a map stands among the sections of another. */
export interface Placement {
  /** Its start in the generated code. */
  offset: Point;
  /** The number of its first source, and how many it has. */
  firstSource: number;
  sourceCount: number;
}

/** The value of each digit, by its unit. */
const VALUES: number[] = /* @__PURE__ */ Array.from(
  { length: 0x80 },
  (_, unit) => BASE64.indexOf(String.fromCharCode(unit)),
);
const MOST_BITS = 32;

/** Adds the segments of `mappings`, in the order of the code. `name` is for errors. */
export function decodeMappings(
  mappings: string,
  name: string,
  { offset, firstSource, sourceCount }: Placement,
  out: SegmentList,
): void {
  const reader = new SegmentReader(mappings, name);
  let source = 0;
  let sourceLine = 0;
  let sourceColumn = 0;
  for (let row = 0; !reader.isDone; row++) {
    const line = offset.line + row;
    const margin = row === 0 ? offset.column : 0;
    const first = out.length;
    let isSorted = true;
    for (let column = 0; reader.nextInLine();) {
      const { steps } = reader;
      isSorted &&= steps[0] >= 0;
      column += steps[0];
      if (column < 0) {
        throw fault(name, row, `has a segment at column ${column}`);
      }
      if (!reader.isMapped) {
        out.add(line, margin + column);
        continue;
      }
      source += steps[1];
      sourceLine += steps[2];
      sourceColumn += steps[3];
      if (source < 0 || source >= sourceCount) {
        throw fault(
          name,
          row,
          `points to source ${source}, but "sources" has ${sourceCount}`,
        );
      }
      if (sourceLine < 0 || sourceColumn < 0) out.add(line, margin + column);
      else {
        const number = firstSource + source;
        out.add(line, margin + column, number, sourceLine, sourceColumn);
      }
    }
    if (!isSorted) out.sortFrom(first);
  }
}

function fault(name: string, row: number, cause: string): RangeError {
  return new RangeError(`Invalid "${name}": line ${row + 1} ${cause}`);
}

class SegmentReader {
  /** The numbers of the last segment. The fifth is for a name, and is not used. */
  readonly steps: [number, number, number, number, number] = [0, 0, 0, 0, 0];
  /** Whether it had more than one. */
  isMapped = false;
  #at = 0;

  constructor(readonly text: string, readonly name: string) {}

  get isDone(): boolean {
    return this.#at >= this.text.length;
  }

  /** Reads a segment, or else passes the end of the line and gives `false`. */
  nextInLine(): boolean {
    if (this.#isAtLineEnd()) {
      this.#at++;
      return false;
    }
    const start = this.#at;
    let count = 0;
    do {
      const value = this.#readNumber();
      if (value === undefined || count === 5) throw this.#mistake(start);
      this.steps[count++] = value;
    } while (this.text[this.#at] !== "," && !this.#isAtLineEnd());
    if (count === 2 || count === 3) throw this.#mistake(start);
    if (this.text[this.#at] === ",") {
      this.#at++;
      if (this.#isAtLineEnd()) throw this.#mistake(start);
    }
    this.isMapped = count > 1;
    return true;
  }

  #isAtLineEnd(): boolean {
    return this.isDone || this.text[this.#at] === ";";
  }

  /** The reverse of `Mappings`' writing. Any number of zero digits may pad it. */
  #readNumber(): number | undefined {
    let bits = 0;
    for (let shift = 0;; shift += 5) {
      const digit = VALUES[this.text.charCodeAt(this.#at++)] ?? -1;
      const value = digit & 31;
      const length = shift + 32 - Math.clz32(value);
      if (digit === -1 || (value !== 0 && length > MOST_BITS)) return undefined;
      bits |= value << shift;
      if (digit < 32) break;
    }
    const size = bits >>> 1;
    // ECMA-426 makes a negative zero the least number.
    return bits & 1 ? -(size || 2 ** 31) : size;
  }

  #mistake(at: number): SyntaxError {
    return new SyntaxError(
      `Invalid "${this.name}": expected a segment of 1, 4 or 5 Base64 numbers at index ${at}, received ${
        show(this.text.slice(at, at + 20))
      }`,
    );
  }
}
