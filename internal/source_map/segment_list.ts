/** The segments of a map that is read, at 20 bytes each. */

/** A line and a column, both from 0. */
export interface Point {
  line: number;
  column: number;
}

/** The source of a segment that has none. */
export const UNMAPPED = -1;

const FIELDS = 5;
/** No text reaches this far, so a larger number needs no room of its own. */
const FAR = 0x7fffffff;

/** A segment is known by its number. Its `line` and `column` are in the generated code. */
export class SegmentList {
  length = 0;
  #values = new Int32Array(16 * FIELDS);

  line(at: number): number {
    return this.#values[at * FIELDS]!;
  }

  column(at: number): number {
    return this.#values[at * FIELDS + 1]!;
  }

  source(at: number): number {
    return this.#values[at * FIELDS + 2]!;
  }

  sourceLine(at: number): number {
    return this.#values[at * FIELDS + 3]!;
  }

  sourceColumn(at: number): number {
    return this.#values[at * FIELDS + 4]!;
  }

  add(
    line: number,
    column: number,
    source = UNMAPPED,
    sourceLine = FAR,
    sourceColumn = FAR,
  ): void {
    const start = this.length++ * FIELDS;
    if (start === this.#values.length) {
      const old = this.#values;
      (this.#values = new Int32Array(2 * start)).set(old);
    }
    const values = this.#values;
    values[start] = Math.min(line, FAR);
    values[start + 1] = Math.min(column, FAR);
    values[start + 2] = source;
    values[start + 3] = Math.min(sourceLine, FAR);
    values[start + 4] = Math.min(sourceColumn, FAR);
  }

  /** Negative if a segment is before a point, 0 if it is at it, and else positive. */
  compare(at: number, { line, column }: Point): number {
    return this.line(at) - line || this.column(at) - column;
  }

  /** The first segment after `at` that is at another place, or else `length`. */
  nextAfter(at: number): number {
    const place = { line: this.line(at), column: this.column(at) };
    while (at < this.length && this.compare(at, place) === 0) at++;
    return at;
  }

  /** Sorts the segments from `first` on, which are of one line. Those at one column keep their order. */
  sortFrom(first: number): void {
    const old = this.#values.slice(first * FIELDS, this.length * FIELDS);
    new Int32Array(this.length - first).map((_, at) => at)
      .sort((a, b) => this.column(first + a) - this.column(first + b))
      .forEach((from, to) =>
        this.#values.set(
          old.subarray(from * FIELDS, (from + 1) * FIELDS),
          (first + to) * FIELDS,
        )
      );
  }
}
